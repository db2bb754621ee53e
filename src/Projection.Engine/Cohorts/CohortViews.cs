using Projection.Actuarial.Plan;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Engine.Cohorts;

/// <summary>Where a stand-alone cohort holds its capital at the year end at which it is paid in.</summary>
internal enum CapitalPlacement
{
    Bank,
    Guaranteed,
}

/// <summary>Runs some scenarios of a model.</summary>
internal delegate Task<IReadOnlyList<ScenarioResult>> RunScenarios(Model model, string[] scenarios);

/// <summary>One cover year as a company of its own.</summary>
/// <param name="ReachesTarget">
/// False if more capital would add more to the requirement than to own funds; none is then paid in.
/// </param>
internal sealed record Cohort(int CoverYear, Figures Figures, bool ReachesTarget);

/// <summary>
/// A reinsurer as a going concern, in run-off, and as the stack of that run-off and of one company for each later cover
/// year.
/// </summary>
internal sealed record CohortViews(int OpeningYear, EntityResult GoingConcern, EntityResult RunOff, Cohort[] Cohorts)
{
    private const int MostRounds = 30;

    public int Years => RunOff.Figures.Years;

    /// <param name="target">The coverage ratio that each cohort is given at the year end before its cover.</param>
    public static async Task<CohortViews> ProjectAsync(
        CohortModels models,
        double target,
        CapitalPlacement placement,
        RunScenarios run
    )
    {
        var (closed, name) = models.RunOff();
        var whole = (await run(closed, [models.ScenarioName, name])).ToDictionary(
            result => result.Name,
            result => Array.Find(result.Entities, entity => entity.Path == models.Entity)!
        );
        return new(
            models.Settings.OpeningYear,
            whole[models.ScenarioName],
            whole[name],
            await StandAloneAsync(models, target, placement, run)
        );
    }

    /// <summary>The entity's risk margins by each method, or why a method gives none.</summary>
    public static async Task<List<(RiskMarginMethod Method, Figures? Figures, string? Reason)>> MarginsAsync(
        CohortModels models,
        RunScenarios run
    )
    {
        var margins = new List<(RiskMarginMethod, Figures?, string?)>();
        foreach (var method in models.MarginMethods)
        {
            try
            {
                var (model, name) = models.WithMargin(method);
                margins.Add((method, (await run(model, [name]))[0].Find(models.Entity)!.Figures, null));
            }
            catch (InputException refusal)
            {
                margins.Add((method, null, refusal.Message));
            }
        }

        return margins;
    }

    /// <summary>A figure of the run-off plus that of every cohort.</summary>
    public double Sum(Figure figure, int year) =>
        RunOff.Figures[figure, year] + Cohorts.Sum(cohort => cohort.Figures[figure, year]);

    /// <summary>What holding the cohorts together saves.</summary>
    public double ScrGap(int year) => Sum(Scr, year) - GoingConcern.Figures[Scr, year];

    private static async Task<Cohort[]> StandAloneAsync(
        CohortModels models,
        double target,
        CapitalPlacement placement,
        RunScenarios run
    )
    {
        var searches = models
            .CoverYears.Select(year => new CapitalSearch(
                year,
                models.Settings.Calendar.EndOf(year).Previous,
                target,
                placement
            ))
            .ToList();
        for (var round = 0; searches.FindAll(search => search.Found is null) is [_, ..] open; round++)
        {
            var results = await run(
                models.StandAlone(open.Select(search => KeyValuePair.Create(search.CoverYear, search.Capital))),
                [.. open.Select(search => $"{search.CoverYear}")]
            );
            open.ForEach(search =>
                search.Learn(
                    results.First(result => result.Name == $"{search.CoverYear}").Entities[0].Figures,
                    isLast: round == MostRounds
                )
            );
        }

        return [.. searches.Select(search => search.Found!)];
    }

    /// <summary>Solves own funds(K) = target × SCR(K) by secants.</summary>
    private sealed class CapitalSearch(int coverYear, int t, double target, CapitalPlacement placement)
    {
        private Figures? bare;
        private (double Capital, double Gap) last;

        public int CoverYear => coverYear;

        public double Capital { get; private set; }

        public Cohort? Found { get; private set; }

        public void Learn(Figures figures, bool isLast)
        {
            var isFirst = bare is null;
            var gap = (target * figures[Scr, t]) - figures[EligibleOwnFunds, t];
            var slope = isFirst ? 1 : (last.Gap - gap) / (Capital - last.Capital);
            bare ??= figures;
            if ((isFirst && gap <= 0) || Math.Abs(gap) <= 1e-9 * figures[Scr, t])
            {
                Found = new(coverYear, figures, true);
            }
            else if (!isFirst && placement == CapitalPlacement.Guaranteed)
            {
                Found = new(coverYear, Riskless(figures, bare), true);
            }
            else if (slope < 1e-6 || isLast)
            {
                Found = new(coverYear, bare, false);
            }

            last = (Capital, gap);
            Capital = Math.Max(0, Capital + (gap / slope));
        }

        /// <summary>At that one year end, the requirement is the one without the capital.</summary>
        private Figures Riskless(Figures funded, Figures without)
        {
            var figures = funded.Take(funded.Years);
            var now = figures.Year(t);
            foreach (
                var measure in Measures.All.Where(measure =>
                    measure.Has(MeasureTrait.PooledCharge | MeasureTrait.Requirement)
                )
            )
            {
                now[measure.Figure] = without[measure.Figure, t];
            }

            now[FreeSurplus] = now[EligibleOwnFunds] - now[Scr];
            now[CoverageRatio] = Indicators.Ratio(now[EligibleOwnFunds], now[Scr]);
            return figures;
        }
    }
}
