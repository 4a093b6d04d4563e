"""A head with no CPU. Each line on standard input adds or removes a node, and its end all.

Start it only in the environment of `embedded_environment`.
"""

import sys

from ray.cluster_utils import Cluster

cluster, nodes = Cluster(), []
try:
    cluster.add_node(num_cpus=0, include_dashboard=False)
    print(cluster.address, flush=True)
    for line in sys.stdin:
        if line == "remove\n":
            cluster.remove_node(nodes.pop(), allow_graceful=False)
        else:
            nodes.append(cluster.add_node(num_cpus=int(line)))
        print("done", flush=True)
finally:
    cluster.shutdown()
