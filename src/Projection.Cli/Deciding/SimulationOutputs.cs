using System.Text.Json;
using System.Text.Json.Nodes;
using Projection.Engine.Simulation;
using Projection.Files.Output;
using Projection.Files.Results;
using Projection.Grains.Simulation;
using Projection.Modeling.Binding;
using Projection.Modeling.Languages;
using Projection.Web.Components;
using Projection.Web.Reports.Deciding;

namespace Projection.Cli.Deciding;

/// <summary>The files of a simulation. They replace the earlier ones together, or not at all.</summary>
internal static class SimulationOutputs
{
    /// <returns>What the user should know of files that are too long for Excel.</returns>
    public static async Task<IEnumerable<string>> WriteAsync(
        string folder,
        SimulationOutcome outcome,
        IReadOnlyList<Limit> limits,
        double[] levels,
        bool writesPaths,
        Language language
    )
    {
        var (result, large) = (outcome.Result, new LargeResults());
        var report = Task.Run(() =>
            HtmlPage.RenderAsync(language, () => SimulationReport.Of(result, outcome.ModelVersion, limits, levels))
        );
        using var files = new OutputFiles();
        files.Add(Path.Combine(folder, "distribution.csv"), writer =>
            CsvOutput.Write(Distribution(result, levels), writer)
        );
        files.Add(Path.Combine(folder, "probabilities.csv"), writer =>
            CsvOutput.Write(Summary(result, limits, isWhole: true), writer)
        );
        files.AddBinary(Path.Combine(folder, "simulation.json"), stream => Record(outcome, stream));
        if (writesPaths)
        {
            files.Add(Path.Combine(folder, "paths.csv"), writer =>
                large.Csv("paths.csv", Paths(result, new(writer)), "draw fewer paths")
            );
        }

        files.Add(Path.Combine(folder, "simulation.html"), await report);
        files.Commit();
        return large.Remarks;
    }

    /// <summary>The probabilities of each limit and rule, and the solvency needs.</summary>
    /// <param name="isWhole">Otherwise only what a terminal has room for.</param>
    public static ResultTable Summary(SimulationResult result, IReadOnlyList<Limit> limits, bool isWhole)
    {
        var (opening, horizon, scenario) = (
            result.Settings.OpeningYear,
            result.Settings.Horizon,
            result.Request.Scenario
        );
        var table = isWhole
            ? new ResultTable("scenario", "subject", "name", "node", "year")
            : new("name", "node", "year")
            {
                Title =
                    $"Scenario {scenario}, {result.Request.Paths:N0} paths: probabilities by each year end, and the overall solvency need",
                Across = "year",
            };
        void Add(
            string subject,
            string name,
            string node,
            int year,
            string measure,
            double value,
            Display display = Display.Percent
        ) =>
            table.Add(
                isWhole ? [scenario, subject, name, node, $"{opening + year}"] : [name, node, $"{opening + year}"],
                measure,
                value,
                display
            );

        foreach (
            var (limit, year) in limits.SelectMany(
                _ => Enumerable.Range(0, horizon + 1),
                (limit, year) => (limit, year)
            )
        )
        {
            var (by, at) = (result.Breach(limit, 0, year), result.Breach(limit, year, year));
            (string Measure, double Value)[] rows =
            [
                ("cumulative_probability", by.Probability),
                ("cumulative_probability_error", by.Error),
                ("probability", at.Probability),
                ("probability_error", at.Error),
            ];
            Array.ForEach(rows[..(isWhole ? 4 : 2)], row =>
                Add("limit", limit.Name, limit.Probe.Path, year, row.Measure, row.Value)
            );
            if (year == horizon && limit.Tolerance is { } tolerance)
            {
                Add(
                    "limit",
                    limit.Name,
                    limit.Probe.Path,
                    year,
                    "within_tolerance",
                    by.Probability > tolerance ? 0
                        : result.Request.Paths < limit.PathsForTolerance ? double.NaN
                        : 1,
                    Display.Flag
                );
            }
        }

        foreach (
            var (rule, year) in result.Rules.SelectMany(_ => Enumerable.Range(1, horizon), (rule, year) => (rule, year))
        )
        {
            var fired = result.Fired(rule, year);
            Add("rule", rule.Name, rule.Trigger.Probe.Path, year, "cumulative_probability", fired.Probability);
            Add("rule", rule.Name, rule.Trigger.Probe.Path, year, "cumulative_probability_error", fired.Error);
        }

        foreach (var need in result.Request.Targets.Select(result.Need))
        {
            Add("solvency_need", "", need.Target.Top, 0, "target_coverage", need.Target.Coverage);
            Add("solvency_need", "", need.Target.Top, 0, "confidence", need.Target.Confidence);
            (string Measure, double Value)[] rows =
            [
                ("planned_solvency_need", need.Planned),
                ("overall_solvency_need", need.Simulated),
                ("eligible_own_funds", need.Held),
                ("capital_surplus", need.Held - need.Simulated),
            ];
            Array.ForEach(rows, row =>
                Add("solvency_need", "", need.Target.Top, 0, row.Measure, row.Value, Display.Amount)
            );
        }

        return table;
    }

    private static ResultTable Distribution(SimulationResult result, double[] levels)
    {
        var table = new ResultTable("scenario", "node", "year", "statistic");
        foreach (var node in result.Request.Probes.GroupBy(probe => probe.Path))
        {
            foreach (
                var (year, probe) in Enumerable
                    .Range(0, result.Settings.Horizon + 1)
                    .SelectMany(_ => node, (year, probe) => (year, probe))
            )
            {
                var (found, defined) = result.Distribution(probe, year, levels);
                IEnumerable<(string Name, double Value)> statistics =
                [
                    ("mean", found.Mean),
                    ("standard_deviation", found.StandardDeviation),
                    .. levels.Zip(found.Quantiles, (level, value) =>
                        ($"quantile_{(decimal)level * 100:0.##########}".Replace('.', '_'), value)
                    ),
                    .. defined is > 0 and < 1 ? [("undefined_share", 1 - defined)] : Array.Empty<(string, double)>(),
                ];
                foreach (var (name, value) in statistics)
                {
                    table.Add(
                        [result.Request.Scenario, node.Key, $"{result.Settings.OpeningYear + year}", name],
                        probe.Measure.Name,
                        value
                    );
                }
            }
        }

        return table;
    }

    private static long Paths(SimulationResult result, CsvOutput csv)
    {
        csv.Texts("path", "node", "year", "measure", "value").EndRow();
        var columns = result
            .Request.Probes.SelectMany(
                _ => Enumerable.Range(0, result.Settings.Horizon + 1),
                (probe, year) => (probe, year, Values: result.Values(probe, year))
            )
            .ToList();
        for (var path = 0; path < result.Request.Paths; path++)
        {
            foreach (var (probe, year, values) in columns)
            {
                csv.Number(path + 1)
                    .Text(probe.Path)
                    .Number(result.Settings.OpeningYear + year)
                    .Text(probe.Measure.Name)
                    .Number(values[path])
                    .EndRow();
            }
        }

        return csv.Rows;
    }

    private static void Record(SimulationOutcome outcome, Stream stream)
    {
        var (result, request) = (outcome.Result, outcome.Result.Request);
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            new JsonObject
            {
                ["model"] = result.Settings.Id,
                ["model_version"] = outcome.ModelVersion,
                ["engine_version"] = outcome.Engine,
                ["rule_sets"] = List(result.Plan.Entities.SelectMany(entity => entity.RuleSets).Distinct()),
                ["scenario"] = request.Scenario,
                ["seed"] = request.Sampling.Seed,
                ["paths"] = request.Paths,
                ["tree"] = request.Sampling.Branches.Length == 0 ? null : string.Join('x', request.Sampling.Branches),
                ["risks"] = List(
                    result.Model.Steering.Risks.Select(risk => risk.Name).Except(request.Sampling.Without)
                ),
                ["paths_reused"] = outcome.PathsReused,
                ["seconds"] = Math.Round(outcome.Seconds, 6),
            }.WriteTo(json);
        }

        stream.WriteByte((byte)'\n');

        static JsonArray List(IEnumerable<string> names) => new([.. names.Select(name => JsonValue.Create(name))]);
    }
}
