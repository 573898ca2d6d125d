# A single PostgreSQL server. To use a managed one, drop it, and change RUINGRID_STORE and the policy.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: ruingrid-database
spec:
  serviceName: ruingrid-database
  replicas: 1
  selector:
    matchLabels: {app: ruingrid-database}
  template:
    metadata:
      labels: {app: ruingrid-database}
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: postgresql
          image: postgres:17
          env:
            - {name: PGDATA, value: /var/lib/postgresql/data/pgdata}
            - name: POSTGRES_PASSWORD
              valueFrom: {secretKeyRef: {name: ruingrid-database, key: password}}
          ports:
            - {name: postgresql, containerPort: 5432}
          readinessProbe: {exec: {command: [pg_isready, --username=postgres]}, periodSeconds: 5}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: ruingrid-database
spec:
  selector: {app: ruingrid-database}
  ports:
    - {name: postgresql, port: 5432}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ruingrid-database
spec:
  podSelector:
    matchLabels: {app: ruingrid-database}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {matchLabels: {app: ruingrid, role: coordinator}}
      ports: [{port: 5432}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ruingrid-to-database
spec:
  podSelector:
    matchLabels: {app: ruingrid, role: coordinator}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector: {matchLabels: {app: ruingrid-database}}
      ports: [{port: 5432}]
