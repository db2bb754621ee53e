using System.Collections.Concurrent;
using Projection.Engine.Explanations;
using Projection.Engine.Graph;
using Projection.Engine.Kinds.Accepted;
using Projection.Engine.Kinds.Direct;
using Projection.Engine.Kinds.Loans;
using Projection.Engine.Rolling;
using Projection.Modeling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Kinds.Accepted;
using Projection.Modeling.Kinds.Direct;
using Projection.Modeling.Kinds.Loans;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine;

/// <summary>
/// The list of how the engine computes, rolls and explains each kind of segment. Nothing else in the graph names one.
/// </summary>
internal static class KindEngines
{
    private static readonly ConcurrentDictionary<SegmentKind, IKindNodes> Known = new()
    {
        [DirectKind.Instance] = new DirectEngine(),
        [LoanKind.Instance] = new LoanEngine(),
        [AcceptedKind.Instance] = new AcceptedEngine(),
    };

    /// <summary>Adds a kind that is declared outside the product, to the model's list and to this one.</summary>
    /// <param name="engine">It may also be an <see cref="IKindRoll"/> and an <see cref="IKindFormulas"/>.</param>
    public static void Register(SegmentRules kind, IKindNodes engine)
    {
        Known[kind] = engine;
        SegmentKinds.Register(kind);
    }

    public static IKindNodes NodesOf(Node segment) => Known[segment.SegmentKind];

    /// <summary>Null if the kind cannot be rolled forward.</summary>
    public static IKindRoll? RollOf(Node segment) => NodesOf(segment) as IKindRoll;

    /// <summary>Null if the catalogue's formulas explain it.</summary>
    public static IKindFormulas? FormulasOf(Node segment) => NodesOf(segment) as IKindFormulas;
}
