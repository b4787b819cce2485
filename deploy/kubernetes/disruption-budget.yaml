apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: dispatch
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: dispatch }
