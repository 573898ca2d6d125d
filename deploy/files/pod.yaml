apiVersion: v1
kind: Pod
metadata:
  name: ruingrid-files
spec:
  automountServiceAccountToken: false
  terminationGracePeriodSeconds: 1
  securityContext:
    runAsNonRoot: true
    runAsUser: 10001
    runAsGroup: 10001
    fsGroup: 10001
    seccompProfile: {type: RuntimeDefault}
  containers:
    - name: files
      image: ruingrid
      command: [sleep, infinity]
      resources:
        requests: {cpu: 10m, memory: 64Mi}
        limits: {memory: 256Mi}
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities: {drop: [ALL]}
      volumeMounts:
        - {name: data, mountPath: /data}
        - {name: results, mountPath: /results}
  volumes:
    - {name: data, persistentVolumeClaim: {claimName: ruingrid-inputs}}
    - {name: results, persistentVolumeClaim: {claimName: ruingrid-results}}
