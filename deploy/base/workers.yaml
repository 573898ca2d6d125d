apiVersion: apps/v1
kind: Deployment
metadata:
  name: ruingrid-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app: ruingrid, role: worker}
  template:
    metadata:
      labels: {app: ruingrid, role: worker}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8558"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Running jobs get 20 s to finish.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: ruingrid
          args: [worker]
          env:
            - name: POD_NAMESPACE
              valueFrom: {fieldRef: {fieldPath: metadata.namespace}}
            - {name: RUINGRID_DISCOVER, value: ruingrid-coordinators.$(POD_NAMESPACE).svc.cluster.local}
            - name: RUINGRID_HOST
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - {name: RUINGRID_PORT, value: "25520"}
            - {name: RUINGRID_MANAGEMENT_PORT, value: "8558"}
            - name: RUINGRID_THREADS
              valueFrom: {resourceFieldRef: {resource: requests.cpu}}
            - {name: RUINGRID_NODE_KEYSTORE, value: /keys/keystore.p12}
            - {name: RUINGRID_NODE_TRUSTSTORE, value: /keys/truststore.p12}
            - name: RUINGRID_TLS_PASSWORD
              valueFrom: {secretKeyRef: {name: ruingrid-worker, key: password}}
          ports:
            - {name: management, containerPort: 8558}
            - {name: cluster, containerPort: 25520}
          startupProbe: {httpGet: {path: /alive, port: management}, periodSeconds: 2, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /alive, port: management}, periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 6}
          readinessProbe: {httpGet: {path: /ready, port: management}, periodSeconds: 5, timeoutSeconds: 5}
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: keys, mountPath: /keys, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: keys, secret: {secretName: ruingrid-worker}}
        - {name: scratch, emptyDir: {}}
