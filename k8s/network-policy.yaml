apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: silo
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: silo }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: silo }
      ports:
        - { port: 11111 }
    - from:
        - podSelector:
            matchLabels: { supplygrains/client: "true" }
      ports:
        - { port: 30000 }
        - { port: 5080 }
    # Label the namespaces of your ingress controller and of Prometheus.
    - from:
        - namespaceSelector:
            matchLabels: { supplygrains/http: "true" }
      ports:
        - { port: 5080 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: redis
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: redis }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: silo }
        - podSelector:
            matchLabels: { supplygrains/client: "true" }
      ports:
        - { port: 6379 }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: postgres
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: postgres }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: silo }
      ports:
        - { port: 5432 }
