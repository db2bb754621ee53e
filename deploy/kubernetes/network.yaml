# What browsers, scripts and commands call.
apiVersion: v1
kind: Service
metadata:
  name: projection
spec:
  selector: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
  # A dashboard's connection is opened by two requests, which must reach one silo.
  sessionAffinity: ClientIP
  ports:
    - { name: http, port: 5080, targetPort: http }
---
# Gives each silo a name that outlasts its pod: silo-0.silos, silo-1.silos.
apiVersion: v1
kind: Service
metadata:
  name: silos
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
  ports:
    - { name: http, port: 5080, targetPort: http }
    - { name: silo, port: 11111, targetPort: silo }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: silo
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: 5080 }]
    - ports: [{ port: 11111 }]
      from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: collector
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: collector }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: 8889 }]
    - ports: [{ port: 4317 }]
      from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
