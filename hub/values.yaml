# For JupyterHub's Helm chart. Not tried: see docs/class-server.md. Replace all that is in capitals.
hub:
  config:
    JupyterHub:
      authenticator_class: github  # keep a real login here: the chart's default lets anyone in
    GitHubOAuthenticator:
      client_id: CLIENT_ID
      client_secret: CLIENT_SECRET
      oauth_callback_url: https://HOST/hub/oauth_callback
      allowed_users: [ADA, BEN]
      allow_existing_users: false
proxy:
  https:
    enabled: true
    hosts: [HOST]
    letsencrypt:
      contactEmail: EMAIL
singleuser:
  image:
    name: REGISTRY/IMAGE
    tag: TAG
  cmd:
    - sh
    - -c
    - >-
      actuarial handouts lessons;
      exec jupyterhub-singleuser
      --ServerApp.kernel_spec_manager_class=actuarial_kernel.specs.CourseKernelSpecs
      --ServerApp.kernel_websocket_connection_class=actuarial_kernel.connection.PromptConnection
      --MappingKernelManager.cull_idle_timeout=3600 --MappingKernelManager.cull_connected=True
  defaultUrl: /lab/tree/lessons/00-start-here.ipynb
  extraEnv:
    OPENBLAS_NUM_THREADS: "1"
  memory:
    guarantee: 800M
    limit: 2G
  cpu:
    guarantee: 0.15
    limit: 1
  storage:
    capacity: 1Gi
