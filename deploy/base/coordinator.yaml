apiVersion: apps/v1
kind: Deployment
metadata:
  name: ruingrid-coordinator
spec:
  replicas: 1
  # A rolling update would wait for a new pod that cannot be ready while the old one holds the store.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: ruingrid, role: coordinator}
  template:
    metadata:
      labels: {app: ruingrid, role: coordinator}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8558"}
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise set variables that start with RUINGRID_, which are options.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: coordinator
          image: ruingrid
          args: [coordinator]
          env:
            - name: RUINGRID_HOST
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - {name: RUINGRID_STORE, value: /data/ruingrid.db}
            - {name: RUINGRID_HTTP_KEYSTORE, value: /keys/keystore.p12}
            - {name: RUINGRID_NODE_KEYSTORE, value: /keys/keystore.p12}
            - {name: RUINGRID_NODE_TRUSTSTORE, value: /keys/truststore.p12}
            - name: RUINGRID_TLS_PASSWORD
              valueFrom: {secretKeyRef: {name: ruingrid-coordinator, key: password}}
            - name: RUINGRID_TOKEN
              valueFrom: {secretKeyRef: {name: ruingrid-client, key: token}}
          ports:
            - {name: https, containerPort: 8080}
            - {name: management, containerPort: 8558}
            - {name: cluster, containerPort: 25520}
          startupProbe: {httpGet: {path: /alive, port: management}, periodSeconds: 2, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /alive, port: management}, periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 6}
          # Not /ready, which fails on a full disk: the API must stay in reach, to delete a sweep.
          readinessProbe: {httpGet: {path: /serving, port: management}, periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 3}
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: keys, mountPath: /keys, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: data, persistentVolumeClaim: {claimName: ruingrid-data}}
        - {name: keys, secret: {secretName: ruingrid-coordinator}}
        - {name: scratch, emptyDir: {}}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: ruingrid-data
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 20Gi}
---
# The API and the page. A standby passes what it gets on to the leader.
apiVersion: v1
kind: Service
metadata:
  name: ruingrid-api
spec:
  selector: {app: ruingrid, role: coordinator}
  ports:
    - {name: https, port: 8080, targetPort: https}
---
# The name that workers look up for Cluster Bootstrap. A standby answers that it is in no cluster.
apiVersion: v1
kind: Service
metadata:
  name: ruingrid-coordinators
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app: ruingrid, role: coordinator}
  ports:
    - {name: management, port: 8558, targetPort: management}
