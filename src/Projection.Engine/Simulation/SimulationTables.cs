using Projection.Actuarial.Simulation;
using Projection.Engine.Tabular;
using Projection.Modeling.Binding;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Simulation;

/// <summary>The statistics and verdicts of a simulation, as rows.</summary>
internal static class SimulationTables
{
    /// <summary>The probabilities of each limit and rule, the solvency needs and the one-year losses.</summary>
    /// <param name="isWhole">Otherwise only what a terminal has room for.</param>
    public static ResultTable Probabilities(SimulationResult result, IReadOnlyList<Limit> limits, bool isWhole)
    {
        var rows = new ProbabilityRows(result, isWhole);
        foreach (var limit in limits)
        {
            rows.AddLimit(limit);
        }

        Array.ForEach(result.Rules, rows.AddRule);
        Array.ForEach(result.Request.Targets, rows.AddNeed);
        Array.ForEach(result.Request.Targets, rows.AddLoss);
        return rows.Table;
    }

    public static ResultTable Distribution(SimulationResult result, double[] levels)
    {
        var table = new ResultTable("scenario", "node", "year", "statistic");
        foreach (var probesOfNode in result.Request.Probes.GroupBy(probe => probe.Path))
        {
            for (var year = 0; year <= result.Settings.Horizon; year++)
            {
                string[] keys =
                [
                    result.Request.Scenario,
                    probesOfNode.Key,
                    $"{result.Settings.Calendar.YearOfPlan(year)}",
                ];
                foreach (var probe in probesOfNode)
                {
                    foreach (var (statistic, value) in Statistics(result, probe, year, levels))
                    {
                        table.Add([.. keys, statistic], probe.Measure.Name, value);
                    }
                }
            }
        }

        return table;
    }

    private static IEnumerable<(string Name, double Value)> Statistics(
        SimulationResult result,
        Probe probe,
        int year,
        double[] levels
    )
    {
        var (distribution, definedShare) = result.Distribution(probe, year, levels);
        yield return ("mean", distribution.Mean);
        yield return ("standard_deviation", distribution.StandardDeviation);
        foreach (var (level, quantile) in levels.Zip(distribution.Quantiles))
        {
            yield return ($"quantile_{(decimal)level * 100:0.##########}".Replace('.', '_'), quantile);
        }

        if (definedShare is > 0 and < 1)
        {
            yield return ("undefined_share", 1 - definedShare);
        }
    }

    /// <summary>
    /// 1 or 0. Few paths can show that a tolerance is exceeded, but not that it is kept, which is then undefined.
    /// </summary>
    private static double IsWithinTolerance(Limit limit, Frequency breach, int paths)
    {
        if (breach.Probability > limit.Tolerance)
        {
            return 0;
        }

        return paths < limit.PathsForTolerance ? double.NaN : 1;
    }

    private sealed class ProbabilityRows(SimulationResult result, bool isWhole)
    {
        public ResultTable Table { get; } =
            isWhole
                ? new("scenario", "subject", "name", "node", "year")
                : new("name", "node", "year")
                {
                    Title =
                        $"Scenario {result.Request.Scenario}, {result.Request.Paths:N0} paths: probabilities by each year end, and the overall solvency need",
                    Across = "year",
                };

        public void AddLimit(Limit limit)
        {
            for (var year = 0; year <= result.Settings.Horizon; year++)
            {
                var keys = Keys("limit", limit.Name, limit.Probe.Path, year);
                var byThen = result.Breach(limit, 0, year);
                Add(keys, "cumulative_probability", byThen);
                if (isWhole)
                {
                    Add(keys, "probability", result.Breach(limit, year, year));
                }

                if (year == result.Settings.Horizon && limit.Tolerance is not null)
                {
                    Table.Add(
                        keys,
                        "within_tolerance",
                        IsWithinTolerance(limit, byThen, result.Request.Paths),
                        Display.Flag
                    );
                }
            }
        }

        public void AddRule(ManagementRule rule)
        {
            for (var year = 1; year <= result.Settings.Horizon; year++)
            {
                Add(
                    Keys("rule", rule.Name, rule.Trigger.Probe.Path, year),
                    "cumulative_probability",
                    result.Fired(rule, year)
                );
            }
        }

        public void AddNeed(CoverageTarget target)
        {
            var need = result.Need(target);
            var keys = Keys("solvency_need", "", target.Top, 0);
            Table.Add(keys, "target_coverage", target.Coverage, Display.Percent);
            Table.Add(keys, "confidence", target.Confidence, Display.Percent);
            Table.Add(keys, "planned_solvency_need", need.Planned);
            Table.Add(keys, "overall_solvency_need", need.Simulated);
            Table.Add(keys, "eligible_own_funds", need.Held);
            Table.Add(keys, "capital_surplus", need.Held - need.Simulated);
        }

        public void AddLoss(CoverageTarget target)
        {
            var loss = result.Loss(target);
            var keys = Keys("one_year_loss", "", target.Top, 0);
            Table.Add(keys, "one_year_loss", loss.AgainstPlan);
            Table.Add(keys, "one_year_loss_from_opening", loss.FromOpening);
            Table.Add(keys, "scr", loss.Scr);
            foreach (var module in isWhole ? loss.Undrawn : [])
            {
                Table.Add(Keys("undrawn_module", module.Name, target.Top, 0), "undrawn_charge", module.Charge);
            }
        }

        private void Add(string[] keys, string measure, Frequency frequency)
        {
            Table.Add(keys, measure, frequency.Probability, Display.Percent);
            Table.Add(keys, $"{measure}_error", frequency.Error, Display.Percent);
        }

        private string[] Keys(string subject, string name, string node, int planYear)
        {
            var year = $"{result.Settings.Calendar.YearOfPlan(planYear)}";
            return isWhole ? [result.Request.Scenario, subject, name, node, year] : [name, node, year];
        }
    }
}
