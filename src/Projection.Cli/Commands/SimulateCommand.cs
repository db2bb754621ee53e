using System.CommandLine;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Cli.Deciding;
using Projection.Cli.Shell;
using Projection.Engine.Simulation;
using Projection.Files.Output;
using Projection.Files.Text;
using Projection.Modeling.Binding;
using Projection.Modeling.Faults;

namespace Projection.Cli.Commands;

internal static class SimulateCommand
{
    private const int UsualPaths = 10_000;

    /// <summary>The 95% band, which is the least that a simulation must give.</summary>
    private const double Band = 0.025;

    private static readonly double[] UsualLevels = [0.005, 0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975, 0.995];
    private static readonly Figure[] UsualFigures =
    [
        Figure.CoverageRatio,
        Figure.EligibleOwnFunds,
        Figure.Scr,
        Figure.NetResult,
        Figure.NetCombinedRatio,
        Figure.EarnedPremium,
        Figure.ClaimsIncurred,
    ];

    public static Command Create()
    {
        var scenario = Study.ScenarioOption("The scenario around which paths are drawn.");
        var measures = new Option<string[]>("--measure")
        {
            Description =
                "A measure to keep; repeat it for several. [default: seven headline measures of each entity and the group]",
            HelpName = "MEASURE[@NODE]",
        };
        var quantiles = new Option<string[]>("--quantile")
        {
            Description = "A quantile to give; repeat it for several. [default: nine, from 0.5% to 99.5%]",
            HelpName = "LEVEL",
        };
        var output = new Option<string?>("--out")
        {
            Description = "Where the files are written. [default: out in the model's folder]",
            HelpName = "DIR",
        };
        var writesPaths = new Option<bool>("--write-paths")
        {
            Description = "Also writes every path's values to paths.csv.",
        };
        var reopen = Options.Whole(
            "--save-path",
            "Simulates nothing, and records that path as the scenario path_N.",
            1,
            int.MaxValue
        );
        var command = new Command(
            "simulate",
            "Projects random paths of the plan, and gives distributions, probabilities and the overall solvency need."
        )
        {
            scenario,
            measures,
            quantiles,
        };
        var (paths, levels, target) = (
            new PathOptions(command, UsualPaths),
            new LevelOptions(command, "Gives the probability that"),
            new TargetOptions(command, hasConfidence: true, hasCost: false)
        );
        Array.ForEach<Option>([output, writesPaths, reopen], command.Add);
        var options = new StudyOptions(command);
        return command.Does(async call =>
        {
            await using var store = options.Source.Connect(call);
            var folder = call.Get(output) ?? Path.Combine(options.Source.Folder(call), "out");
            if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            {
                throw new InputException(
                    new Location(output.Name),
                    $"'{folder}' is not a folder",
                    "Name a folder, which need not exist yet"
                );
            }

            var study = await options.OpenAsync(store, call);
            var tops = study
                .Model.Tree.Tops.OrderBy(top => top != study.Model.Tree.Group)
                .Select(top => top.Path)
                .ToList();
            List<Limit> limits = [.. study.Model.Steering.Appetite.Limits, .. levels.Read(study)];
            var probes = call.Has(measures)
                ? call.Get(measures)!.Select(text => study.ProbeOf(text, measures)).OfType<Probe>()
                : tops.SelectMany(_ => UsualFigures, (top, figure) => new Probe(top, figure));
            var asked = Quantiles(call, quantiles);
            var request = paths.Request(
                study,
                study.ScenarioOf(scenario).Name,
                [.. probes, .. limits.Select(limit => limit.Probe)],
                tops.Select(top => target.Of(study, top))
            );
            if (call.Get(reopen) is { } number)
            {
                await study.SaveAsync(
                    new PathDraws(study.Model, request.Sampling).AsScenario(number - 1, $"path_{number}"),
                    reopen
                );
                return;
            }

            Array.ForEach(asked ?? [Band], level => paths.Require(study, request, level, "a quantile"));
            if (target.HasConfidence(study))
            {
                paths.Require(study, request, request.Targets[0].Confidence, "a confidence");
            }

            var needed = (asked ?? UsualLevels)
                .Concat(request.Targets.Select(each => each.Confidence))
                .Max(Frequency.PathsFor);
            if (request.Paths < needed && !call.Faults.HasErrors)
            {
                call.Faults.Warn(
                    new("--paths"),
                    $"{request.Paths:N0} paths are too few for the outermost quantiles, which are left empty",
                    $"Draw at least {needed:N0}"
                );
            }

            foreach (
                var limit in limits.Where(limit => request.Paths < limit.PathsForTolerance && !call.Faults.HasErrors)
            )
            {
                call.Faults.Warn(
                    new("--paths"),
                    $"{request.Paths:N0} paths cannot show that {limit.Name} is within its tolerance",
                    $"Draw at least {limit.PathsForTolerance:N0}"
                );
            }

            var outcome = await PathOptions.RunAsync(study, request);
            var large = await SimulationOutputs.WriteAsync(
                folder,
                outcome,
                limits,
                asked ?? UsualLevels,
                call.Get(writesPaths),
                call.Language
            );
            call.Print(
                SimulationOutputs.Summary(outcome.Result, limits, isWhole: study.Format != OutputFormat.Table),
                study.Format
            );
            await call.Out.FlushAsync();
            foreach (var remark in large)
            {
                await call.Error.WriteLineAsync(remark);
            }

            var reused = outcome.PathsReused > 0 ? $", {outcome.PathsReused:N0} of them already stored," : "";
            await call.Error.WriteLineAsync(
                $"{request.Paths:N0} paths{reused} in {outcome.Seconds:0.00} s. The results are in {folder}."
            );
        });
    }

    private static double[]? Quantiles(Invocation call, Option<string[]> option)
    {
        var levels = new SortedSet<double>();
        foreach (var text in call.Get(option) ?? [])
        {
            var level = NumberText.Parse(text, new(option.Name), call.Faults);
            if (level is <= 0 or >= 1)
            {
                call.Faults.Error(new(option.Name), $"'{text}' is not between 0 and 1", "Write 0.995 or 99.5%");
            }

            levels.Add(level ?? 0);
        }

        return levels.Count == 0 ? null : [.. levels];
    }
}
