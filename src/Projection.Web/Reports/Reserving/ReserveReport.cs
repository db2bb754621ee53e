using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Modeling.Faults;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Reserving;

/// <summary>
/// The page of a reserving run: each triangle's reserves, workings and diagnostics, and how the triangles relate.
/// </summary>
internal static class ReserveReport
{
    /// <summary>
    /// The first triangles get charts of their own. The others are only in the summary, which keeps the page light.
    /// </summary>
    public const int MostDetailed = 24;

    private const int MostWarnings = 50;

    public static Document Build(
        string file,
        IReadOnlyList<ReserveEstimate> estimates,
        ReserveSettings settings,
        IReadOnlyList<string> warnings,
        IProgress<double>? progress = null
    )
    {
        var shown = estimates.Where(estimate => estimate.Subject is not null).Take(MostDetailed).ToList();
        var parts = shown
            .Select(
                (estimate, k) =>
                {
                    progress?.Report((double)k / shown.Count);
                    return Sections(estimate, settings);
                }
            )
            .ToList();
        List<Section> sections =
            estimates.Count > 1 ? [new(T("Summary"), [.. Summary(estimates, settings, shown.Count)])] : [];
        foreach (var title in parts.SelectMany(part => part.Select(section => section.Title)).Distinct())
        {
            var panels = shown
                .Zip(parts, (estimate, part) =>
                    new Panel(
                        estimate.Name,
                        part.Find(section => section.Title == title)?.Blocks ?? [NoResult(estimate)]
                    )
                )
                .ToList();
            sections.Add(new(title, estimates.Count > 1 ? [new Selector(T("Triangle"), panels)] : panels[0].Blocks));
        }

        if (estimates.Count > 1)
        {
            sections.Add(new(T("Across triangles"), [.. GroupCharts.Build(estimates, settings)]));
        }

        if (warnings.Count > 0)
        {
            sections.Add(
                new(
                    T("Notes on the input"),
                    [
                        new Bullets([
                            .. warnings.Take(MostWarnings),
                            .. warnings.Count > MostWarnings
                                ? [T($"And {warnings.Count - MostWarnings} more.")]
                                : Array.Empty<string>(),
                        ]),
                    ]
                )
            );
        }

        List<Fact> facts =
        [
            new(T("File"), file),
            new(T("Method"), Names.SnakeCase(settings.Method)),
            new(T("Simulations"), T($"{settings.Run.Paths:N0}, seed {settings.Seed}")),
        ];
        return new Document(T("Claims reserves"), sections)
        {
            Subtitle = T("Undiscounted, in the unit of the file"),
            Facts = facts,
        };
    }

    private static Note NoResult(ReserveEstimate estimate) => new(T($"No result. {estimate.Reason}."), Tone.Critical);

    private static List<Section> Sections(ReserveEstimate estimate, ReserveSettings settings)
    {
        var subject = estimate.Subject!;
        List<Section> sections =
        [
            new(
                T("Reserves"),
                estimate.Reason is null ? [.. EstimateCharts.Build(estimate, settings)] : [NoResult(estimate)]
            ),
        ];
        try
        {
            var mack = Mack.Estimate(ChainLadder.Fit(subject.Triangle, subject.Options), settings.Mack);
            if (!subject.Triangle.IsAllZero)
            {
                sections.Add(new(T("Methods compared"), [.. EstimateCharts.Comparison(subject, settings)]));
                sections.Add(new(T("Development"), [.. DevelopmentCharts.Build(mack)]));
                sections.Add(new(T("Diagnostics"), [.. DiagnosticCharts.Assumptions(mack, settings)]));
                sections.Add(
                    new(T("Back-tests and sensitivity"), [.. DiagnosticCharts.BackTests(mack.ChainLadder, settings)])
                );
            }
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            sections.Add(
                new(
                    T("Development"),
                    [new Note($"{unsuitable.Message}.", Tone.Critical), DevelopmentCharts.Amounts(subject.Triangle)]
                )
            );
        }

        return sections;
    }

    private static IEnumerable<Block> Summary(
        IReadOnlyList<ReserveEstimate> estimates,
        ReserveSettings settings,
        int shown
    )
    {
        var found = estimates.Where(estimate => estimate.Reason is null).ToList();
        yield return EstimateCharts.Lines(
            T("Reserves by triangle"),
            T("Triangle"),
            [.. found.Select(estimate => estimate.Total with { Origin = estimate.Name })],
            settings,
            estimates[^1].Members is not null
        );
        if (estimates[^1].Pooled is not null)
        {
            yield return new Paragraph(
                T(
                    "The chain ladder of the sum is allocated to its triangles, origin by origin. The workings of each, and the methods compared with it, use the factors that it was given."
                )
            );
        }
        else if (estimates[^1] is { Members: { } members } sum)
        {
            var copula = settings.IsBootstrap ? T(", under a Gaussian copula") : "";
            var dependence = sum.JointSteps switch
            {
                null => T(
                    $"Any two have a correlation of {settings.Correlation}{copula}. Independence is not an upper bound."
                ),
                _ when settings.SeeminglyUnrelated => T("Their dependence is estimated step by step."),
                _ => T("Their errors are taken as independent."),
            };
            yield return new Paragraph(T($"The sum holds {members.Count} triangles. ") + dependence);
            foreach (var block in EstimateCharts.Simulations(sum, settings))
            {
                yield return block;
            }
        }

        if (found.Count < estimates.Count)
        {
            var rows = estimates
                .Where(estimate => estimate.Reason is not null)
                .Select(estimate => new Row(estimate.Name, [estimate.Reason!]));
            yield return new Table(
                T("Triangles without a result"),
                [T("Triangle"), Column.Text(T("Reason"))],
                [.. rows]
            );
        }

        if (estimates.Count(estimate => estimate.Subject is not null) > shown)
        {
            yield return new Note(T($"Only the first {shown} triangles are shown in detail."));
        }
    }
}
