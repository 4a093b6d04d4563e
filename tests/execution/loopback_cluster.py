"""A head and two worker nodes. A line on standard input removes one, and its end the rest.

Start it only in the environment of `embedded_environment`.
"""

import sys

from ray.cluster_utils import Cluster

cluster = Cluster()
try:
    cluster.add_node(num_cpus=0, include_dashboard=False)
    nodes = [cluster.add_node(num_cpus=1) for _ in range(2)]
    print(cluster.address, flush=True)
    for _ in sys.stdin:
        cluster.remove_node(nodes.pop(), allow_graceful=False)
        print("removed", flush=True)
finally:
    cluster.shutdown()
