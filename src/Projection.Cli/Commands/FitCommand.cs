using System.CommandLine;
using Projection.Actuarial.Forecasting;
using Projection.Cli.Fitting;
using Projection.Cli.Shell;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Files.Series;
using Projection.Modeling.Faults;
using Projection.Web.Components;
using Projection.Web.Reports;

namespace Projection.Cli.Commands;

internal static class FitCommand
{
    public static Command Create()
    {
        var options = new FitOptions();
        var models = FitModel.All(options);
        var file = new Argument<string>("FILE")
        {
            Description = "A table of series or a sample, as CSV or a workbook.",
        };
        var name = Options.OneOf(
            "--model",
            $"One of {string.Join(", ", models.Select(model => model.Name))}.",
            [.. models.Select(model => model.Name)]
        );
        name.Required = true;
        name.HelpName = "MODEL";
        var format = Options.Format();
        var report = Options.Report();
        var command = new Command("fit", "Fits a model to a series or a sample, tests it and forecasts.")
        {
            file,
            name,
            format,
            report,
        };
        Array.ForEach(options.All, command.Add);
        var reading = new ReadingOptions(command);

        return command.WithAction(async call =>
        {
            var path = call.Get(file);
            var model = models.Single(model => model.Name == call.Get(name));
            CheckOptions(call, options, model, models);
            if (call.Get(report) is { } target && Path.GetFullPath(target) == Path.GetFullPath(path))
            {
                throw new InputException(
                    new(report.Name),
                    "the report would replace the file of series",
                    "Choose another name"
                );
            }

            if (model.Fit is null)
            {
                var (table, document) = Refusing(path, () =>
                    new ExposureFitting(call, options, path, reading.Get(call)).Run(Path.GetFileName(path))
                );
                await WriteAsync(call, call.Get(report), document);
                Print(
                    call,
                    call.Get(format) == OutputFormat.Table ? ExposureFitting.ByPart(table) : [table],
                    call.Get(format)
                );
                return;
            }

            var injuries = InjuryRestating.Read(call, options, path, reading.Get(call));
            var isSample = model.Accepts.Contains(options.Truncate) && !options.OfPeriods.Any(call.Has);
            var fits = injuries is null
                ? Fit(
                    call,
                    options,
                    model,
                    SeriesFile.Read(path, reading.Get(call), call.Faults, call.Get(options.Period), isSample),
                    path
                )
                : Array.ConvertAll(Fit(call, options, model, injuries.File, path, injuries.Costs), injuries.Beside);
            call.Faults.ThrowIfErrors();
            await WriteAsync(call, call.Get(report), () =>
                FitReport.Build(Path.GetFileName(path), fits, Settings(call, options))
            );
            Print(
                call,
                call.Get(format) == OutputFormat.Table ? fits.SelectMany(FitTables.ForReading) : [FitTables.Long(fits)],
                call.Get(format)
            );
        });
    }

    private static FittedSeries[] Fit(
        Invocation call,
        FitOptions options,
        FitModel model,
        SeriesFile series,
        string path,
        TimeSeries? computed = null
    )
    {
        string?[] inputs =
        [
            call.Get(options.General),
            call.Get(options.ShortRate),
            .. FitData.Items(call, options.Regressors),
        ];
        return Refusing(path, () =>
            model.Fit!(
                new FitRun(call, options, new FitData(call, options, series, [.. inputs.OfType<string>()], computed))
            )
        );
    }

    private static async Task WriteAsync(Invocation call, string? page, Func<Web.Documents.Document> document)
    {
        if (page is not null)
        {
            OutputFiles.Replace(page, await HtmlPage.RenderAsync(call.Language, document));
        }
    }

    private static T Refusing<T>(string path, Func<T> fit)
    {
        try
        {
            return fit();
        }
        catch (FitException refusal)
        {
            throw new InputException(new Location(path), refusal.Cause, refusal.Mend);
        }
    }

    /// <summary>An option that would have no effect is refused, so that nobody believes it was applied.</summary>
    private static void CheckOptions(Invocation call, FitOptions options, FitModel model, FitModel[] models)
    {
        foreach (
            var option in options.All.Except([.. options.OfData, .. model.Accepts, .. model.Requires]).Where(call.Has)
        )
        {
            var users = models
                .Where(other => other.Accepts.Concat(other.Requires).Contains(option))
                .Select(other => other.Name);
            call.Faults.Error(
                new(option.Name),
                $"the model {model.Name} does not take this option",
                $"Remove it, or choose from {string.Join(", ", users)}"
            );
        }

        foreach (var option in model.Requires.Where(option => !call.Has(option)))
        {
            call.Faults.Error(
                Location.Unknown,
                $"the model {model.Name} needs {option.Name}",
                $"Add {option.Name} {option.HelpName}"
            );
        }

        if (call.Has(options.TargetAfter) && !call.Has(options.Target) && !call.Has(options.GeneralTarget))
        {
            call.Faults.Error(new(options.TargetAfter.Name), "there is no target to reach", "Add --target");
        }

        if (call.Has(options.KeepMean) && !call.Has(options.Atypical))
        {
            call.Faults.Error(new(options.KeepMean.Name), "no period is replaced", "Add --atypical");
        }

        call.Faults.ThrowIfErrors();
    }

    /// <summary>The options as typed, by which a reader of the report can repeat the fit.</summary>
    private static string Settings(Invocation call, FitOptions options) =>
        string.Join(
            ' ',
            options
                .All.Where(call.Has)
                .SelectMany(option =>
                    call.Typed(option).DefaultIfEmpty("").Select(text => $"{option.Name} {text}".TrimEnd())
                )
        );

    private static void Print(Invocation call, IEnumerable<ResultTable> tables, OutputFormat format)
    {
        foreach (var (i, table) in tables.Index())
        {
            call.Out.Write(i > 0 ? "\n" : "");
            call.Print(table, format);
        }
    }
}
