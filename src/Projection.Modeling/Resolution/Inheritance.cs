using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>
/// Hands statements down the tree: year by year, the nearest one counts, and the default where there is none.
/// </summary>
internal sealed class Inheritance(NodeTree tree, StatedAssumptions stated)
{
    private static readonly double[][] Defaults =
    [
        .. Assumptions.All.Select(a => double.IsNaN(a.Default) ? Basis.None : [a.Default]),
    ];
    private static readonly Assumption[] WithFallback = [.. Assumptions.All.Where(a => a.Fallback is not null)];

    private static readonly bool[] IsInFallback =
    [
        .. Assumptions.All.Select(a =>
            a.Fallback is not null || Array.Exists(WithFallback, other => other.Fallback == a.Input)
        ),
    ];
    private readonly Dictionary<string, double[][]> handedDown = [];

    public NodeTree Tree => tree;

    public static double[] DefaultOf(Input input) => Defaults[(int)input];

    /// <summary>
    /// Fills each assumption whose default is another one. It comes last, so that it follows a scenario's changes.
    /// </summary>
    public static Basis Complete(Basis basis)
    {
        var filled = new List<(Input Input, double[] Series)>(WithFallback.Length);
        foreach (var assumption in WithFallback)
        {
            var own = basis.SeriesOf(assumption.Input);
            var other = basis.SeriesOf(assumption.Fallback!.Value);
            foreach (var earlier in filled)
            {
                other = earlier.Input == assumption.Fallback ? earlier.Series : other;
            }

            if (Stated.Overlay(own, other) is var series && series != own)
            {
                filled.Add((assumption.Input, series));
            }
        }

        return basis.With(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(filled));
    }

    /// <summary>
    /// Completes a variant of a basis that is already completed. Gives that very one if they have the same values.
    /// </summary>
    public static Basis CompleteVariant(Basis variant, Basis original, Basis completed)
    {
        var differences = variant.DifferencesFrom(original, stackalloc Input[Basis.Count]);
        foreach (var input in differences)
        {
            if (IsInFallback[(int)input])
            {
                return Complete(variant);
            }
        }

        return differences.IsEmpty ? completed : completed.With(differences, variant).WithLosses(variant.Losses);
    }

    /// <summary>What a segment, treaty or entity uses itself, without the amounts that keys split from above.</summary>
    public Basis BasisOf(Node node)
    {
        var series = Apply(node.Path, HandedDown(node.Parent), s =>
            s.Assumption is { IsTarget: false, Input: not Input.Key }
        );
        var kind = node.SegmentKind;
        foreach (var assumption in Assumptions.All)
        {
            var i = (int)assumption.Input;
            if (!node.Uses(assumption))
            {
                series[i] = kind.KeepsDefaultOf(assumption) ? Defaults[i] : Basis.None;
            }

            if (series[i] == Defaults[i])
            {
                series[i] = kind.OwnDefault(assumption.Input, node.TakesTreaty) ?? series[i];
            }
        }

        if (node.Kind == NodeKind.Segment)
        {
            series[(int)Input.PricedInflation] = Stated.Overlay(
                series[(int)Input.PricedInflation],
                series[(int)Input.Inflation]
            );
        }

        return new(series);
    }

    /// <summary>The nearest statement of a name.</summary>
    public Stated? Text(Node node, Input input) =>
        stated.Above(node, Assumptions.ForInput(input).Name).FirstOrDefault();

    private double[][] HandedDown(string path)
    {
        if (!handedDown.TryGetValue(path, out var series))
        {
            var above = path == Node.Root ? Defaults : HandedDown(tree[path]!.Parent);
            handedDown[path] = series = Apply(path, above, s =>
                s.Assumption is { IsAllocated: false, IsTarget: false, Input: not Input.Key }
            );
        }

        return series;
    }

    private double[][] Apply(string path, double[][] above, Func<Stated, bool> applies)
    {
        var series = (double[][])above.Clone();
        foreach (var statement in stated.On(path).Where(applies))
        {
            series[(int)statement.Assumption.Input] = Stated.Overlay(
                statement.Series,
                above[(int)statement.Assumption.Input]
            );
        }

        return series;
    }
}
