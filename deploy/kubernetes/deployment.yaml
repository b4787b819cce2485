apiVersion: apps/v1
kind: Deployment
metadata:
  name: dispatch
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app.kubernetes.io/name: dispatch }
  template:
    metadata:
      labels: { app.kubernetes.io/name: dispatch }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654 # "app" in the .NET images
        runAsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: dispatch }
      containers:
        - name: dispatch
          image: dispatch
          ports:
            - { name: http, containerPort: 5080 }
          env:
            - { name: Dispatch__LogFormat, value: json }
            - name: ConnectionStrings__Dispatch
              valueFrom:
                secretKeyRef: { name: dispatch, key: connection-string }
            - name: Dispatch__AdminKey
              valueFrom:
                secretKeyRef: { name: dispatch, key: admin-key }
          # Migrations run before the port opens, and are given ten minutes.
          startupProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 2
            timeoutSeconds: 4
            failureThreshold: 300
          # Not /health/ready: a database outage would take every pod out of the Service, and robots' routes with them.
          readinessProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
          # Lets the Service stop sending requests before the port closes.
          lifecycle:
            preStop:
              exec: { command: [sleep, "5"] }
          # No CPU limit: throttling would eat the planning budget.
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { memory: 2Gi }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tmp
          emptyDir: { sizeLimit: 256Mi }
