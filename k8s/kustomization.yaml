# See docs/deployment.md. The secrets "supplygrains" and "supplygrains-tls" must exist in the namespace.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: supplygrains
resources:
  - silo.yaml
  - scaling.yaml
  - network-policy.yaml
  - redis.yaml
  - postgres.yaml
images:
  # Build the Dockerfile, push it to your registry, and name it here.
  - name: supplygrains
    newName: supplygrains
    newTag: 0.1.0
