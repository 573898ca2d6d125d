apiVersion: apps/v1
kind: Deployment
metadata:
  name: ruingrid-coordinator
spec:
  # The standby relays to the leader, so both are ready and a rollout completes.
  replicas: 2
  template:
    spec:
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {app: ruingrid, role: coordinator}
      containers:
        - name: coordinator
          env:
            - {name: RUINGRID_STORE, value: "jdbc:postgresql://ruingrid-database:5432/postgres?user=postgres"}
            - {name: RUINGRID_RELAY, value: "true"}
            - name: RUINGRID_STORE_PASSWORD
              valueFrom: {secretKeyRef: {name: ruingrid-database, key: password}}
          volumeMounts:
            - {mountPath: /data, $patch: delete}
      volumes:
        - {name: data, $patch: delete}
