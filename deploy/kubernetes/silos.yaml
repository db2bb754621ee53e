apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: silo
spec:
  serviceName: silos
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
  template:
    metadata:
      labels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise set variables named PROJECTION_*, after the Service.
      enableServiceLinks: false
      # The pause before the signal, then up to 30 seconds for the silo to leave.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
      containers:
        - name: silo
          image: projection
          args:
            - serve
            - --urls=http://0.0.0.0:5080
            - --access=/etc/projection/access/access.json
            - --silo-address=$(POD_IP)
            - --silo-port=11111
            - --silo-certificate=/etc/projection/silo/tls.crt
            - --silo-key=/etc/projection/silo/tls.key
          env:
            - name: POD_IP
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
            - name: POD_NAME
              valueFrom: { fieldRef: { fieldPath: metadata.name } }
            - name: PROJECTION_STORE
              valueFrom: { secretKeyRef: { name: projection, key: store } }
            - name: PGPASSWORD
              valueFrom: { secretKeyRef: { name: projection, key: password } }
            - name: PROJECTION_SESSION_KEY
              valueFrom: { secretKeyRef: { name: projection, key: session-key } }
            - name: OTEL_EXPORTER_OTLP_ENDPOINT
              value: http://collector:4317
            - name: OTEL_RESOURCE_ATTRIBUTES
              value: service.instance.id=$(POD_NAME)
          ports:
            - { name: http, containerPort: 5080 }
            - { name: silo, containerPort: 11111 }
          # The web port opens once the silo has joined.
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          readinessProbe:
            httpGet: { path: /health, port: http }
            periodSeconds: 5
            timeoutSeconds: 6
            failureThreshold: 2
          # It does not ask the database, whose failure no restart would mend. It outlasts a silo's rejoining.
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 9
          lifecycle:
            preStop:
              # Lets the Service stop sending requests first.
              exec: { command: [sleep, "5"] }
          # A silo has one compute thread for each core of its limit.
          resources:
            requests: { cpu: "2", memory: 4Gi }
            limits: { cpu: "2", memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            # Whole folders: a file mounted by subPath would never show a revocation.
            - { name: access, mountPath: /etc/projection/access, readOnly: true }
            - { name: certificate, mountPath: /etc/projection/silo, readOnly: true }
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: access
          secret: { secretName: projection-access }
        - name: certificate
          secret: { secretName: projection-silo }
        - name: scratch
          emptyDir: { sizeLimit: 2Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: projection, app.kubernetes.io/component: silo }
