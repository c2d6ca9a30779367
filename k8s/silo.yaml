apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels: { app.kubernetes.io/name: silo }
  minReadySeconds: 10
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  template:
    metadata:
      labels: { app.kubernetes.io/name: silo }
    spec:
      # Silos find each other through Redis, and need no access to the Kubernetes API.
      automountServiceAccountToken: false
      enableServiceLinks: false
      # 5 s for the service to stop sending requests, and up to 30 s for the silo to leave.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: silo }
      containers:
        - name: silo
          image: supplygrains
          args:
            - serve
            - --urls=http://0.0.0.0:5080
            - --redis=redis:6379
            - --postgres=Host=postgres;Username=supplygrains;Database=supplygrains;Maximum Pool Size=20
            - --advertise=$(POD_IP)
            - --tls=/etc/supplygrains/tls
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: SUPPLYGRAINS_TOKEN
              valueFrom:
                secretKeyRef: { name: supplygrains, key: SUPPLYGRAINS_TOKEN }
            - name: SUPPLYGRAINS_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: supplygrains, key: SUPPLYGRAINS_REDIS_PASSWORD }
            - name: PGPASSWORD
              valueFrom:
                secretKeyRef: { name: supplygrains, key: PGPASSWORD }
          ports:
            - { name: http, containerPort: 5080 }
            - { name: silo, containerPort: 11111 }
            - { name: gateway, containerPort: 30000 }
          startupProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 60
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          # Not /readyz: an outage of the database must not restart the silos.
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          # The CPU limit is the number of cores that the silo plans its work for.
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { cpu: "2", memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: tls, mountPath: /etc/supplygrains/tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tls
          secret: { secretName: supplygrains-tls, defaultMode: 288 } # 0440
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: supplygrains
spec:
  selector: { app.kubernetes.io/name: silo }
  ports:
    - { name: http, port: 5080, targetPort: http }
---
# One address for each silo, for Prometheus.
apiVersion: v1
kind: Service
metadata:
  name: silos
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: silo }
  ports:
    - { name: http, port: 5080, targetPort: http }
