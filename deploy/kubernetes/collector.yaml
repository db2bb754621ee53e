apiVersion: apps/v1
kind: Deployment
metadata:
  name: collector
spec:
  replicas: 1
  selector:
    matchLabels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: collector }
  template:
    metadata:
      labels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: collector }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: collector
          image: otel/opentelemetry-collector:0.137.0
          args: [--config, /etc/collector/otel-collector.yaml]
          ports:
            - { name: otlp, containerPort: 4317 }
            - { name: metrics, containerPort: 8889 }
            - { name: health, containerPort: 13133 }
          readinessProbe:
            httpGet: { path: /, port: health }
          livenessProbe:
            httpGet: { path: /, port: health }
          resources:
            requests: { cpu: 100m, memory: 128Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: settings, mountPath: /etc/collector, readOnly: true }
      volumes:
        - name: settings
          configMap: { name: projection-collector }
---
apiVersion: v1
kind: Service
metadata:
  name: collector
spec:
  selector: { app.kubernetes.io/name: projection, app.kubernetes.io/component: collector }
  ports:
    - { name: otlp, port: 4317, targetPort: otlp }
    - { name: metrics, port: 8889, targetPort: metrics }
