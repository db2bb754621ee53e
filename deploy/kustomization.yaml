# kubectl apply -k deploy, once the three secrets of docs/deployment.md exist.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: projection
resources:
  - kubernetes/silos.yaml
  - kubernetes/network.yaml
  - kubernetes/collector.yaml
configMapGenerator:
  - name: projection-collector
    files: [otel-collector.yaml]
images:
  # Add newName for the registry to which you pushed it.
  - name: projection
    newTag: local
