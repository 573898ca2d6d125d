# Nodes talk to each other. Anything else needs a label: ruingrid-client on a pod for the API,
# and ruingrid-monitoring on a namespace for the metrics.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ruingrid
spec:
  podSelector:
    matchLabels: {app: ruingrid}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector: {matchLabels: {app: ruingrid}}
      ports: [{port: 25520}, {port: 8558}]
    - from:
        - podSelector: {matchLabels: {ruingrid-client: "true"}}
        - podSelector: {matchLabels: {app: ruingrid, role: coordinator}}
      ports: [{port: 8080}]
    - from:
        - namespaceSelector: {matchLabels: {ruingrid-monitoring: "true"}}
      ports: [{port: 8558}]
  egress:
    - to:
        - podSelector: {matchLabels: {app: ruingrid}}
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
