using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Engine.Simulation;
using Projection.Engine.Studies;
using Projection.Files.Output;
using Projection.Files.Results;
using Projection.Modeling.Faults;

namespace Projection.Cli.Studies;

/// <summary>The files of a simulation. They replace the earlier ones together, or not at all.</summary>
internal sealed class SimulationFiles
{
    private readonly Option<string?> output = new("--out")
    {
        Description = "Where the files are written. [default: out in the model's folder]",
        HelpName = "DIR",
    };
    private readonly Option<bool> writesPaths = new("--write-paths")
    {
        Description = "Also writes every path's values to paths.csv.",
    };

    public Option[] Flags => [output, writesPaths];

    public string ReadFolder(Invocation call, ModelOptions source)
    {
        var folder = call.Get(output) ?? Path.Combine(source.Folder(call), "out");
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new InputException(
                new Location(output.Name),
                $"'{folder}' is not a folder",
                "Name a folder, which need not exist yet"
            );
        }

        return folder;
    }

    /// <param name="report">The page, which is drawn while the other files are written.</param>
    /// <returns>What the user should know of the files.</returns>
    public async Task<List<string>> WriteAsync(
        Invocation call,
        string folder,
        SimulationAnswer answer,
        Task<string> report
    )
    {
        var outcome = answer.Outcome;
        var large = new LargeResults();
        using var files = new OutputFiles();
        foreach (var (name, table) in answer.MoreTables().Append(("probabilities", answer.Table!)))
        {
            files.Add(Path.Combine(folder, $"{name}.csv"), writer => CsvOutput.Write(table, writer));
        }

        files.AddBinary(Path.Combine(folder, "simulation.json"), stream => WriteRecord(outcome, stream));
        if (call.Get(writesPaths))
        {
            files.Add(Path.Combine(folder, "paths.csv"), writer =>
                large.Csv("paths.csv", WritePaths(outcome.Result, new(writer)), "draw fewer paths")
            );
        }

        files.Add(Path.Combine(folder, "simulation.html"), await report);
        files.Commit();

        var reused = outcome.PathsReused > 0 ? $", {outcome.PathsReused:N0} of them already stored," : "";
        return
        [
            .. large.Remarks,
            $"{outcome.Result.Request.Paths:N0} paths{reused} in {outcome.Seconds:0.00} s. The results are in {folder}.",
        ];
    }

    /// <returns>The number of rows.</returns>
    private static long WritePaths(SimulationResult result, CsvOutput csv)
    {
        var columns = (
            from probe in result.Request.Probes
            from planYear in Enumerable.Range(0, result.Settings.Horizon + 1)
            select (
                Probe: probe,
                Year: result.Settings.Calendar.YearOfPlan(planYear),
                ByPath: result.Values(probe, planYear)
            )
        ).ToList();
        csv.Texts("path", "node", "year", "measure", "value").EndRow();
        for (var path = 0; path < result.Request.Paths; path++)
        {
            foreach (var (probe, year, byPath) in columns)
            {
                csv.Number(path + 1)
                    .Text(probe.Path)
                    .Number(year)
                    .Text(probe.Measure.Name)
                    .Number(byPath[path])
                    .EndRow();
            }
        }

        return csv.Rows;
    }

    private static void WriteRecord(SimulationOutcome outcome, Stream stream)
    {
        var result = outcome.Result;
        var sampling = result.Request.Sampling;
        var record = new JsonObject
        {
            ["model"] = result.Settings.Id,
            ["model_version"] = outcome.ModelVersion,
            ["engine_version"] = outcome.Engine,
            ["rule_sets"] = AsList(result.Plan.Entities.SelectMany(entity => entity.RuleSets).Distinct()),
            ["scenario"] = sampling.Scenario,
            ["seed"] = sampling.Seed,
            ["paths"] = result.Request.Paths,
            ["tree"] = sampling.Branches.Length == 0 ? null : string.Join('x', sampling.Branches),
            ["risks"] = AsList(result.Model.Steering.Risks.Select(risk => risk.Name).Except(sampling.Without)),
            ["paths_reused"] = outcome.PathsReused,
            ["seconds"] = Math.Round(outcome.Seconds, 6),
        };
        using (var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" }))
        {
            record.WriteTo(json);
        }

        stream.WriteByte((byte)'\n');
    }

    private static JsonArray AsList(IEnumerable<string> names) =>
        new([.. names.Select(name => JsonValue.Create(name))]);
}
