using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Diagnostics;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Modeling.Faults;
using Projection.Web.Documents;

namespace Projection.Web.Reports.Reserving;

/// <summary>Which triangles develop alike.</summary>
internal static class GroupCharts
{
    private const int MostInMatrix = 6;
    private const int MostNamed = 40;
    private static readonly NumberFormat TwoDecimals = NumberFormat.Fixed(2);

    public static List<Block> Of(IReadOnlyList<ReserveEstimate> estimates, ReserveSettings settings)
    {
        var subjects = ReserveBatch.Groupable(estimates);
        try
        {
            var groups = TriangleGroups.Of(subjects.ConvertAll(subject => subject.Triangle), settings.GroupOn);
            return [.. Charts(groups, subjects.ConvertAll(subject => subject.Name), settings), .. Residuals(estimates[^1], subjects[0].Triangle)];
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            return [new Note($"{unsuitable.Message}.")];
        }
    }

    private static IEnumerable<Block> Charts(TriangleGroups groups, List<string> names, ReserveSettings settings)
    {
        var cut = groups.Cut(settings.Groups);
        var axes = groups.ExplainedShares.Take(12).ToList();
        yield return new Paragraph($"Triangles are compared on their {Names.Of(settings.GroupOn).Replace('_', ' ')}. "
            + $"{cut.Max()} groups keep {NumberFormat.Percent(1).Write(groups.InformationKept(settings.Groups))} of the information.");
        var members = names.Index().GroupBy(name => cut[name.Index]).Select(group => new Points(
            $"Group {group.Key}",
            [.. group.Select(name => groups.Scores[name.Index][0])],
            [.. group.Select(name => groups.Scores[name.Index].ElementAtOrDefault(1))])
        { Labels = [.. group.Select(name => name.Item)] });
        yield return new SideBySide(
        [
            new BarChart("Variance by principal axis", [.. axes.Select((_, k) => $"{k + 1}")], [new("Share", axes)]) { Format = NumberFormat.Percent(), XTitle = "Axis" },
            new ScatterChart("Triangles on the first two axes", [.. members]) { XFormat = TwoDecimals, Format = TwoDecimals, XTitle = "Axis 1" },
        ]);
        if (names.Count > MostNamed)
        {
            yield break;
        }

        var clusters = names.Select((name, k) => new TreeNode(name, 0, []) { Mark = $"group {cut[k]}" }).ToArray();
        foreach (var merge in groups.Merges)
        {
            clusters[merge.First] = new("Joined", merge.Inertia, [clusters[merge.First], clusters[merge.Second]]);
        }

        yield return new Tree("Ward's dendrogram", clusters[0]) { Format = TwoDecimals, Footnote = "A junction shows the inertia that it loses." };
        var rows = names.Select((name, k) => new Series(name, [.. groups.Profiles.Select(other => MathNet.Numerics.Statistics.Correlation.Pearson(groups.Profiles[k], other))]));
        yield return new HeatMap("Correlation of the triangles' cells", names, [.. rows]) { Format = TwoDecimals };

        var pairs = from k in Enumerable.Range(0, Math.Min(names.Count, MostInMatrix))
                    from l in Enumerable.Range(0, k)
                    select new ScatterChart($"{names[k]} against {names[l]}", [new("Cells", groups.Profiles[l], groups.Profiles[k])]) { XFormat = TwoDecimals, Format = TwoDecimals, XTitle = names[l] };
        yield return new Folded(names.Count > MostInMatrix ? $"Scatter matrix of the first {MostInMatrix} triangles" : "Scatter matrix", [new SideBySide([.. pairs])]);
    }

    private static IEnumerable<Block> Residuals(ReserveEstimate sum, Triangle shape)
    {
        if (sum is { JointSteps: { } steps, Members: { } names })
        {
            var rows = names.SelectMany((name, k) => names.Take(k).Select((other, l) => new Series($"{other} and {name}", [.. steps.Select(step => step.Correlation(k, l))])));
            yield return new HeatMap("Correlation of the residuals by step", [.. steps.Select((_, j) => shape.StepName(j))], [.. rows]) { Format = TwoDecimals };
        }
    }
}
