# Needs a PostgreSQL database, the secret `onehop` (see docs/operations.md), your image and your host.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: onehop
spec:
  replicas: 2
  # Old replicas must stop before a new one migrates the database under them.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: onehop}
  template:
    metadata:
      labels: {app: onehop}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8000"
    spec:
      automountServiceAccountToken: false
      # They would define ONEHOP_PORT and the like.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: onehop
          image: onehop:0.1.0
          ports:
            - {name: http, containerPort: 8000}
          envFrom:
            - secretRef: {name: onehop}
          env:
            - {name: ONEHOP_PUBLIC_URL, value: "https://onehop.example.org"}
            # The addresses that the ingress controller calls from.
            - {name: ONEHOP_TRUSTED_PROXIES, value: 10.0.0.0/8}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
          lifecycle:
            # The ingress needs a moment to stop sending requests.
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: onehop
spec:
  selector: {app: onehop}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: onehop
spec:
  minAvailable: 1
  selector:
    matchLabels: {app: onehop}
---
# Set your controller to allow bodies of 64 MiB, to refuse /metrics, and to keep paths out of its log.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: onehop
spec:
  tls:
    - {hosts: [onehop.example.org], secretName: onehop-tls}
  rules:
    - host: onehop.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: onehop, port: {name: http}}
