apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
images:
  # Set newName to the image that you built from the Dockerfile and pushed.
  - name: dispatch
    newName: registry.example/dispatch
    newTag: "1"
