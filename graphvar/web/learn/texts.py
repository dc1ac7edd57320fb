"""The lessons' words, in Markdown with TeX. Results are never typed here: the figures have them."""

from typing import NamedTuple


class Part(NamedTuple):
    title: str
    #: What leads up to the formula, and what follows from it.
    before: str
    formula: str
    after: str
    task: str


class Lesson(NamedTuple):
    short: str
    title: str
    parts: dict[str, Part]


_SPREAD = {
    "line": Part(
        "A line",
        "The ordinary variance is the mean squared distance to the mean. But you can get the same "
        "number without ever finding a mean: draw two points at random, square the distance "
        "between them, and take half of the average.",
        r"\sum_i p_i\,(x_i-\bar x)^2 \;=\; \tfrac12\sum_{i,j} p_i\,p_j\,(x_i-x_j)^2",
        "Here $p_i$ is the share of the paint that lies on point $i$. The shares make a "
        "*distribution*.",
        "Tap on or above a point to add paint. Can you make the two numbers differ?",
    ),
    "ring": Part(
        "A ring",
        "Link the two ends of the line. The paint is the same, but its mean has lost its meaning: "
        "which node is the average of a ring? The formula with pairs does not mind. All it needs "
        "is a distance $d(i,j)$, such as the number of links on the shortest path.",
        r"\operatorname{var}(p) = \tfrac12\sum_{i,j} p_i\,p_j\,d(i,j)^2",
        "This is the **variance on a graph**. The node with the least mean squared distance to the "
        "paint, its *centre*, stands in for the mean.",
        "Paint the two nodes that were the ends of the line. They are neighbours now.",
    ),
    "network": Part(
        "A network",
        "Now any network will do. These are the friendships in a karate club, and the paint might "
        "mark who has heard a rumour. The variance says whether it has stayed among close friends "
        "or reached far corners of the club.",
        r"\operatorname{var}(p) = \tfrac12\,p^{\mathsf T} D\,p, \qquad D_{ij}=d(i,j)^2",
        "Counting the painted nodes cannot tell you that. A few distant members can be more spread "
        "out than the whole club.",
        "Add paint on the far side of the club. Can you beat even paint?",
    ),
}

_RESISTANCE = {
    "routes": Part(
        "Routes",
        "A shortest path sees one route and ignores the rest. To count them all, take each link as "
        "a wire that conducts as well as its weight, and send one unit of current from one node to "
        r"another. The voltage that this takes is their **effective resistance** $\omega$. "
        r"For separate routes of lengths $\ell_1, \ell_2, \dots$",
        r"\frac1\omega = \frac1{\ell_1}+\frac1{\ell_2}+\cdots, \qquad "
        r"\operatorname{var}(p)=\tfrac12\sum_{i,j}p_i\,p_j\,\omega_{ij}",
        "So every new route brings the ends closer, even a long one. From here on, resistance "
        "takes the place of the *squared* distance, and is not squared again.",
        "Add routes, then lengthen them. Which distance notices?",
    ),
}

_MAXIMUM = {
    "conditions": Part(
        "Three conditions",
        "Which painting spreads most? Give each node its mean resistance to the paint, $r_i$. "
        "Moving paint to a node with a larger $r_i$ raises the variance, so at the top no such "
        "move is left:",
        r"\begin{array}{lll}"
        r"\text{C1} & p_i\ge 0,\ \ \sum_i p_i=1 & \\"
        r"\text{C2} & r_i = 2\operatorname{var}(p) & \text{where painted}\\"
        r"\text{C3} & r_i \le 2\operatorname{var}(p) & \text{elsewhere}\end{array}",
        "Exactly one painting passes all three. A central node is near everything, so it stays "
        "bare. The nodes that get paint (the *support*) are the graph's **boundary**.",
        "Tap the node whose bar is highest, and repeat until all three hold.",
    ),
    "solver": Part(
        "The solver",
        "If paint could be negative, C2 could hold at every node. That solution is the "
        "**curvature** $p_0$, found from the weights $c$ and the resistances of a node's links. "
        "It tends to be negative at hubs.",
        r"p_{0,i} = 1-\tfrac12\sum_{j} c_{ij}\,\omega_{ij}",
        "The solver removes every node that is not positive, and passes its debt on to the nodes "
        "around it. Some of those now go negative, so it repeats. What survives is the boundary.",
        "Press Play, or go step by step and guess which nodes turn negative.",
    ),
}

_FAMILIES = {
    "tree": Part(
        "Trees",
        "A tree has one route between any two nodes, so resistance is just path length. Its "
        "curvature depends only on the number of neighbours, $n_i$:",
        r"p_{0,i} = 1-\frac{n_i}{2}",
        "That is positive only at a leaf, so **a tree's boundary lies in its leaves**. Not every "
        "leaf makes it: one that hangs near the middle can be too close to all the others.",
        "Tap a node to grow a leaf on it. Lengthen the long branches until a leaf drops out.",
    ),
    "path": Part(
        "Paths",
        "A path has just two leaves, and the maximum puts half of the paint on each. The weights "
        r"$c$ change only how far apart they are, and with that the maximum variance $\sigma^2$.",
        r"\sigma^2 = \frac14\sum_{\text{links}}\frac1{c}",
        "No other graph has a boundary of only two nodes. A heavy link conducts well, so it "
        "counts as short.",
        "Tap a link's weight to change it. Does any paint ever leave the ends?",
    ),
    "symmetric": Part(
        "Symmetric graphs",
        "In a ring or a cube, the graph looks the same from every node: it is *node-transitive*. "
        "There is only one maximum, so it cannot favour any node over another. It must be even "
        "paint on all $n$ of them.",
        r"p^\star_i = \frac1n",
        "Such a graph is all boundary and has no inside, like the surface of a ball.",
        "Tap a link's weight to break the symmetry. Which way does the paint move?",
    ),
}

_STAR = {
    "twins": Part(
        "Twins",
        "In a star, a heavier link holds its leaf closer to the hub. The boundary is the "
        r"$\ell$ lightest leaves: as many as get a positive share below, where $K$ is the sum of "
        "their weights $k_i$.",
        r"p^\star_i=\frac12-\frac{(\ell-2)\,k_i}{2K},\quad "
        r"\sigma^2=\frac14\Big(\sum_i\frac1{k_i}-\frac{(\ell-2)^2}{K}\Big)",
        "The **configuration graph** has no hub, and links each pair with weight $k_ik_j/(2m-1)$, "
        "where $2m$ sums all $k_i$. Its resistances are the star's times $(2m-1)/2m$, so its "
        "maximum is the same painting.",
        "Slide the odd weight $k'$ up to $3k$, and watch its leaf leave the boundary.",
    ),
}

_LAYERS = {
    "peeling": Part(
        "Peeling",
        "Take the boundary away, with its links. What remains has a boundary of its own, so take "
        "that away too, and go on until nothing is left. If the graph falls apart, each piece is "
        "peeled by itself.",
        r"\text{core}_{k+1} = \text{core}_k \setminus \text{boundary}(\text{core}_k)",
        "A node's **layer** is the round in which it goes, and says how deep it lies. The "
        "classical $k$-cores peel by the number of neighbours instead, which often tells fewer "
        "depths apart.",
        "Press Play, or tap a node to peel down to it. Which part of the dumbbell goes last?",
    ),
}

_INDICES = {
    "kirchhoff": Part(
        "Kirchhoff",
        "Some well-known numbers turn out to be variances. The **Kirchhoff index** adds up the "
        "resistances of all pairs of nodes. Chemists describe molecules with it, and engineers "
        "read a low one as a robust network.",
        r"\sum_{i\lt j}\omega_{ij} \;=\; n^2\,\operatorname{var}(\text{even paint})",
        "Even paint on $n$ nodes gives every pair the same chance, so its variance is that same "
        "sum, rescaled.",
        "Tap a + to build a link, or a − to close one. Which one link lowers the index most?",
    ),
    "kemeny": Part(
        "Kemeny",
        "A walker follows random links. In the long run it visits each node in proportion to its "
        r"degree: call that distribution $\pi$. Draw a target from $\pi$, and count the mean steps "
        "$H$ to reach it. The result is **Kemeny's constant**.",
        r"\sum_j \pi_j\,H_{i\to j} \;=\; 2m\,\operatorname{var}(\pi)",
        "The right side, where $m$ counts the links, does not mention the start $i$. So the "
        "start cannot matter.",
        "Tap a node to start there. The steps to the targets change. Does their mean?",
    ),
    "modularity": Part(
        "Modularity",
        "Pick a random link, and you have picked two nodes together. Their **covariance** is half "
        "of how much smaller their squared distance is, on average, than if each were picked "
        "alone. Let the distance be 0 within a group and 1 between groups.",
        r"\frac1{2m}\sum_{i,j\text{ together}}\Big(c_{ij}-\frac{k_ik_j}{2m}\Big)"
        r" \;=\; 2\operatorname{cov}(\text{link})",
        "The left side is **modularity**, the usual score for communities: the share of links "
        "inside groups, less what the degrees $k$ would put there by chance.",
        "Tap a node to move it to the next group. Can you get a negative score?",
    ),
}

_GEOMETRY = {
    "simplex": Part(
        "Simplex",
        "Every graph is also a shape. Its nodes can be placed at points $m_i$ whose squared "
        "distances are the resistances; four nodes make a tetrahedron. One sphere passes through "
        "all corners, and its centre is their average under the curvature $p_0$.",
        r"\lVert m_i-m_j\rVert^2=\omega_{ij}, \qquad R^2=\operatorname{var}(p_0)",
        "A negative curvature puts that centre outside the shape. The average under real paint "
        "cannot leave it, so the maximum settles for the nearest point.",
        "Drag to turn the shape. Then strengthen the outer links until the centre moves inside.",
    ),
    "fiedler": Part(
        "Fiedler",
        r"Two matrices describe a graph. $\Omega$ lists the resistances. The Laplacian $Q$ lists "
        "the links: degrees on its diagonal, and minus the weights elsewhere. Give each one more "
        "row and column, and they are inverses, but for a factor.",
        r"\begin{pmatrix}0&u^{\mathsf T}\\u&\Omega\end{pmatrix}"
        r"\begin{pmatrix}4R^2&-2p_0^{\mathsf T}\\-2p_0&Q\end{pmatrix}=-2I",
        "This is **Fiedler's identity**. With ones, $u$, around the resistances, the border that "
        "the Laplacian needs is the sphere: its radius $R$, and its centre $p_0$.",
        "Move any weight. Both matrices change, and their product stays.",
    ),
    "schur": Part(
        "Removal",
        "You can remove a node $x$ so that the others never notice. Link each two of its "
        "neighbours a little more, and all their resistances stay. This is the **Schur "
        "complement**; $k_x$ is the sum of the weights at $x$.",
        r"c_{ij}'=c_{ij}+\frac{c_{ix}c_{xj}}{k_x},\qquad R'^{\,2}=R^2-\frac{p_{0,x}^2}{k_x}",
        "The neighbours share its curvature in proportion to their weights, and the sphere can "
        "only shrink. Each step of the solver does just this.",
        "Tap a node of the first graph to remove that one instead.",
    ),
    "magnitude": Part(
        "Magnitude",
        "Think of the nodes as species and the paint as their numbers. Scale the resistances so "
        r"that the largest is 1, and call $1-\omega$ the similarity. The **diversity** says how "
        "many wholly different species the mix is worth.",
        r"\text{diversity}=\frac1{1-2\operatorname{var}(p)},\quad "
        r"\text{magnitude}=\frac1{1-2R^2}",
        "The **magnitude** is the effective size of the graph itself. Paint can reach it only if "
        "no curvature is negative.",
        "Tap nodes to raise the diversity. Then make all weights equal.",
    ),
}

#: The anchor of a part is ``lesson/part``.
LESSONS = {
    "spread": Lesson("Variance", "From a line to a graph", _SPREAD),
    "resistance": Lesson("Resistance", "Resistance against shortest paths", _RESISTANCE),
    "maximum": Lesson("The maximum", "Why the maximum is on the boundary", _MAXIMUM),
    "families": Lesson("Known answers", "Trees, paths and symmetric graphs", _FAMILIES),
    "star": Lesson("The star", "The weighted star and its twin", _STAR),
    "layers": Lesson("Layers", "Peeling a graph into layers", _LAYERS),
    "indices": Lesson("Classic indices", "Kirchhoff, Kemeny and modularity", _INDICES),
    "geometry": Lesson("Geometry", "The shape of a graph", _GEOMETRY),
}
