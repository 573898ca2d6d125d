apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: ruingrid-results
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 5Gi}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: ruingrid-inputs
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 5Gi}
