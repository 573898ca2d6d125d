apiVersion: batch/v1
kind: Job
metadata:
  name: ruingrid-sweep
spec:
  # Submitting again joins the same sweep, so a retry loses nothing.
  backoffLimit: 6
  ttlSecondsAfterFinished: 86400
  template:
    metadata:
      labels: {ruingrid-client: "true"}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: submit
          image: ruingrid
          args: [submit, /sweep/sweep.yaml, --wait, --output, /results/table.csv]
          env:
            - {name: RUINGRID_SERVER, value: "https://ruingrid-api:8080"}
            - {name: RUINGRID_CA_CERT, value: /client/ca.pem}
            - name: RUINGRID_TOKEN
              valueFrom: {secretKeyRef: {name: ruingrid-client, key: token}}
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            # The data files are checked here before they are sent.
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: sweep, mountPath: /sweep, readOnly: true}
            - {name: client, mountPath: /client, readOnly: true}
            - {name: results, mountPath: /results}
            - {name: data, mountPath: /data, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - {name: sweep, configMap: {name: ruingrid-sweep}}
        - {name: client, secret: {secretName: ruingrid-client}}
        - {name: results, persistentVolumeClaim: {claimName: ruingrid-results}}
        - {name: data, persistentVolumeClaim: {claimName: ruingrid-inputs}}
        - {name: scratch, emptyDir: {}}
