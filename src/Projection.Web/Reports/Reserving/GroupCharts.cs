using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Diagnostics;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Reserving;

/// <summary>Which triangles develop alike.</summary>
internal static class GroupCharts
{
    private const int MostInMatrix = 6;
    private const int MostNamed = 40;
    private static readonly NumberFormat TwoDecimals = NumberFormat.Fixed(2);

    public static List<Block> Build(IReadOnlyList<ReserveEstimate> estimates, ReserveSettings settings)
    {
        var subjects = ReserveBatch.Groupable(estimates);
        try
        {
            var groups = TriangleGroups.Form(subjects.ConvertAll(subject => subject.Triangle), settings.GroupOn);
            return
            [
                .. Charts(groups, subjects.ConvertAll(subject => subject.Name), settings),
                .. Residuals(estimates[^1], subjects[0].Triangle),
            ];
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
        yield return new Paragraph(
            T($"Triangles are compared on their {Term(settings.GroupOn)}. ")
                + T(
                    $"{cut.Max()} groups keep {NumberFormat.Percent(1).Write(groups.InformationKept(settings.Groups))} of the information."
                )
        );
        var members = names
            .Index()
            .GroupBy(name => cut[name.Index])
            .Select(group => new Points(
                T($"Group {group.Key}"),
                [.. group.Select(name => groups.Scores[name.Index][0])],
                [.. group.Select(name => groups.Scores[name.Index].ElementAtOrDefault(1))]
            )
            {
                Labels = [.. group.Select(name => name.Item)],
            });
        yield return new SideBySide([
            new BarChart(
                T("Variance by principal axis"),
                [.. axes.Select((_, k) => $"{k + 1}")],
                [new(T("Share"), axes)]
            )
            {
                Format = NumberFormat.Percent(),
                XTitle = T("Axis"),
            },
            new ScatterChart(T("Triangles on the first two axes"), [.. members])
            {
                XFormat = TwoDecimals,
                Format = TwoDecimals,
                XTitle = T("Axis 1"),
            },
        ]);
        if (names.Count > MostNamed)
        {
            yield break;
        }

        yield return Dendrogram(groups, names, cut);
        var rows = names.Select(
            (name, k) =>
                new Series(
                    name,
                    [
                        .. groups.Profiles.Select(other =>
                            MathNet.Numerics.Statistics.Correlation.Pearson(groups.Profiles[k], other)
                        ),
                    ]
                )
        );
        yield return new HeatMap(T("Correlation of the triangles' cells"), names, [.. rows]) { Format = TwoDecimals };

        var pairs =
            from k in Enumerable.Range(0, Math.Min(names.Count, MostInMatrix))
            from l in Enumerable.Range(0, k)
            select new ScatterChart(
                T($"{names[k]} against {names[l]}"),
                [new(T("Cells"), groups.Profiles[l], groups.Profiles[k])]
            )
            {
                XFormat = TwoDecimals,
                Format = TwoDecimals,
                XTitle = names[l],
            };
        yield return new Folded(
            names.Count > MostInMatrix
                ? T($"Scatter matrix of the first {MostInMatrix} triangles")
                : T("Scatter matrix"),
            [new SideBySide([.. pairs])]
        );
    }

    /// <summary>One line walks the whole tree: from each junction down both its branches and back.</summary>
    private static SideBySide Dendrogram(TriangleGroups groups, List<string> names, int[] cut)
    {
        var leaves = names.Select((_, k) => new List<int> { k }).ToArray();
        Array.ForEach(groups.Merges, merge => leaves[merge.First].AddRange(leaves[merge.Second]));
        var order = leaves[0];
        var walks = names.Select((_, k) => new List<(double X, double Y)> { (order.IndexOf(k) + 1, 0) }).ToArray();
        foreach (var (first, second, height) in groups.Merges)
        {
            var left = walks[first][0].X;
            var right = walks[second][0].X;
            var top = ((left + right) / 2, height);
            walks[first] =
            [
                top,
                (left, height),
                .. walks[first],
                (left, height),
                (right, height),
                .. walks[second],
                (right, height),
                top,
            ];
        }

        var ends = order
            .Index()
            .GroupBy(leaf => cut[leaf.Item])
            .OrderBy(group => group.Key)
            .Select(group => new Points(
                T($"Group {group.Key}"),
                [.. group.Select(leaf => leaf.Index + 1.0)],
                [.. group.Select(_ => 0.0)]
            )
            {
                Labels = [.. group.Select(leaf => names[leaf.Item])],
            });
        Points tree = new(T("Junctions"), walks[0].ConvertAll(point => point.X), walks[0].ConvertAll(point => point.Y))
        {
            Joined = true,
        };
        return new([
            new ScatterChart(T("Ward's dendrogram"), [.. ends, tree])
            {
                XTitle = T("Leaf"),
                Format = TwoDecimals,
                Footnote = T("A junction is as high as the inertia that it loses."),
            },
            new Table(
                T("Leaves"),
                [T("Triangle"), T("Leaf"), T("Group")],
                [.. order.Select((k, leaf) => Row.Of(names[k], [leaf + 1, cut[k]]))]
            ),
        ]);
    }

    private static IEnumerable<Block> Residuals(ReserveEstimate sum, Triangle shape)
    {
        if (sum is { JointSteps: { } steps, Members: { } names })
        {
            var rows = names.SelectMany(
                (name, k) =>
                    names
                        .Take(k)
                        .Select(
                            (other, l) =>
                                new Series(T($"{other} and {name}"), [.. steps.Select(step => step.Correlation(k, l))])
                        )
            );
            yield return new HeatMap(
                T("Correlation of the residuals by step"),
                [.. steps.Select((_, j) => shape.StepName(j))],
                [.. rows]
            )
            {
                Format = TwoDecimals,
            };
        }
    }
}
