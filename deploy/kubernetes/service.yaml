apiVersion: v1
kind: Service
metadata:
  name: dispatch
spec:
  selector: { app.kubernetes.io/name: dispatch }
  ports:
    - { name: http, port: 80, targetPort: http }
