using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;

namespace Projection.Modeling.Models;

/// <summary>
/// What the user stated but a reader had to leave out of a model. The reader has said why, so its absence is no further
/// fault.
/// </summary>
internal sealed class Unread
{
    public HashSet<(string Node, Input Input)> Statements { get; } = [];

    public HashSet<TableKind> Tables { get; } = [];

    /// <summary>Any assumption of any node may be among what was lost.</summary>
    public void AddAllStatements() =>
        Statements.UnionWith(Assumptions.All.Select(assumption => (Node.Root, assumption.Input)));
}
