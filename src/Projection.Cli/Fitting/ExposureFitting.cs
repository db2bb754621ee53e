using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Simulation;
using Projection.Actuarial.Statistics;
using Projection.Cli.Shell;
using Projection.Engine.Tabular;
using Projection.Files.Tables;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;
using Projection.Web.Documents;
using Projection.Web.Reports;

namespace Projection.Cli.Fitting;

/// <summary>
/// <c>fit --model exposure</c>: reads a table of cells and years, fits it pooled or cell by cell, back-tests it and
/// projects it.
/// </summary>
internal sealed class ExposureFitting
{
    public const string Name = "exposure";

    private readonly Invocation call;
    private readonly FitOptions options;
    private readonly string[] factors;
    private readonly string[] flows;
    private readonly List<CellYear> rows = [];
    private readonly HashSet<int> excluded = [];
    private readonly double confidence;
    private readonly double[] flowErrors;

    public ExposureFitting(Invocation call, FitOptions options, string path, ReadOptions reading)
    {
        this.call = call;
        this.options = options;
        confidence = call.Get(options.Confidence) ?? Forecast.DefaultConfidence;
        factors = FitData.Items(call, options.By);
        flows = ["previous", .. FitData.Items(call, options.Regressors)];
        foreach (var option in options.OfData.Except([options.Value, options.Period]).Where(call.Has))
        {
            call.Faults.Error(
                new(option.Name),
                $"the model {Name} does not take this option",
                "Remove it; --exclude leaves years out"
            );
        }

        if (confidence is not (> 0 and <= Forecast.HighestConfidence))
        {
            call.Faults.Error(
                new(options.Confidence.Name),
                $"{confidence} is not a level above 0 and up to {Forecast.HighestConfidence}",
                "Write 0.95 or 95%"
            );
        }

        if (call.Get(options.Paths) < Frequency.PathsFor((double)((1 - (decimal)Math.Clamp(confidence, 0, 1)) / 2)))
        {
            call.Faults.Error(
                new(options.Paths.Name),
                "the paths are too few for this band: none would lie beyond it",
                "Draw more"
            );
        }

        foreach (
            var option in new System.CommandLine.Option[]
            {
                options.Resample,
                options.CoefficientError,
                options.FlowError,
            }.Where(option => call.Has(option) && !call.Has(options.Paths))
        )
        {
            call.Faults.Error(new(option.Name), "it needs simulated bands", "Add --paths 100000");
        }

        flowErrors = FlowErrors();
        Read(path, reading);
        foreach (var text in FitData.Items(call, options.Exclude))
        {
            if (!int.TryParse(text, out var year) || !rows.Exists(row => row.Year == year))
            {
                call.Faults.Error(
                    new(options.Exclude.Name),
                    $"'{text}' is not a year that the fit would use",
                    "Give years of the file, after its first"
                );
            }

            excluded.Add(year);
        }

        call.Faults.ThrowIfErrors();
    }

    private bool IsPooled => !call.Get(options.PerCell);

    public (ResultTable Table, Func<Document> Page) Run(string file)
    {
        var panel = new ExposurePanel(
            rows,
            factors,
            flows,
            excluded,
            call.Get(options.Stepwise) ?? StepwiseSearch.None
        );
        var models = panel.Fit(IsPooled);
        var table = new ResultTable("cell", "part", "item");
        var charts = new List<ExposureBand>();
        foreach (var (cell, model) in models)
        {
            Describe(table, cell, model);
        }

        // The back-test leaves out the last year, and sets the two ways of fitting side by side.
        foreach (var isPooled in factors.Length > 0 ? new[] { true, false } : [true])
        {
            BackTest(table, panel, isPooled);
        }

        foreach (var cell in rows.GroupBy(ExposurePanel.CellName))
        {
            var planned = cell.Where(row => double.IsNaN(row.Exposure)).ToList();
            var model = models[IsPooled ? "" : cell.Key];
            var bands = planned.Count == 0 ? [] : Bands(PathOf(model, planned), cell.Key);
            foreach (var (row, band) in planned.Zip(bands))
            {
                Add(
                    table,
                    [cell.Key, "forecast", $"{row.Year}"],
                    ("forecast", band.Mean),
                    ("standard_error", band.Deviation),
                    ("lower", band.Lower),
                    ("upper", band.Upper),
                    ("relative_width", band.RelativeWidth)
                );
            }

            if (planned.Count > 0)
            {
                Add(
                    table,
                    [cell.Key, "risk", ""],
                    ("persistence", model.Project(planned).Lag),
                    ("volatility", model.Sigma)
                );
            }

            charts.Add(new(cell.Key, [.. cell], [.. bands.Select(band => (band.Mean, band.Lower, band.Upper))]));
        }

        return (table, () => ExposureReport.Build(file, confidence, models, charts, table));
    }

    /// <summary>A table for each part, to read on a terminal.</summary>
    public static IEnumerable<ResultTable> ByPart(ResultTable results) =>
        results
            .Rows.GroupBy(row => row.Keys[1])
            .Select(part =>
            {
                var table = new ResultTable("cell", part.Key) { Title = part.Key.Replace('_', ' ') };
                part.ToList()
                    .ForEach(row => table.Add([row.Keys[0], row.Keys[2]], row.Measure, row.Value, row.Display));
                return table;
            });

    private static void Add(ResultTable table, string[] keys, params (string Measure, double? Value)[] values) =>
        Array.ForEach(values, value =>
            table.Add(
                keys,
                value.Measure,
                value.Value,
                value.Measure is "rejected" or "within_band" ? Display.Flag : Display.General
            )
        );

    private double[] FlowErrors()
    {
        var errors = new double[flows.Length];
        foreach (
            var (name, text) in FitData
                .Items(call, options.FlowError)
                .Select(item => FitRun.Pair(options.FlowError, item))
        )
        {
            var flow = Array.FindIndex(flows, 1, known => Names.Same(known, name));
            var error = NumberText.Parse(text, new(options.FlowError.Name), call.Faults);
            if (flow < 0 || error is < 0 or > 1)
            {
                call.Faults.Error(
                    new(options.FlowError.Name),
                    flow < 0 ? $"'{name}' is not a regressor" : $"{text} is not from 0 to 1",
                    flow < 0 ? Names.Suggest(name, flows[1..]) : "Write 0.05 or 5%"
                );
                continue;
            }

            errors[flow] = error ?? 0;
        }

        return errors;
    }

    private ExposurePath PathOf(ExposureRegression model, List<CellYear> planned) =>
        model.Project(planned) with
        {
            Residuals = call.Get(options.Resample) ? model.ScaledResiduals() : [],
            CoefficientErrors = call.Get(options.CoefficientError) ? model.CoefficientErrors(planned) : [],
            FlowErrors = call.Has(options.FlowError) ? model.FlowErrors(planned, flowErrors) : [],
        };

    private void Describe(ResultTable table, string cell, ExposureRegression model)
    {
        Array.ForEach(model.Steps, step => Add(table, [cell, "selection", step.Term.Name], ("aic", step.Aic)));
        foreach (
            var estimate in model.Terms.Select((term, k) => ParameterEstimate.FromRegression(term.Name, model.Fit, k))
        )
        {
            Add(
                table,
                [cell, "parameter", estimate.Name],
                ("estimate", estimate.Value),
                ("standard_error", estimate.StandardError),
                ("p_value", estimate.PValue)
            );
        }

        var normal = model.Fit.IsExact ? null : Normality.ShapiroWilk(model.Fit.Residuals);
        Add(
            table,
            [cell, "statistic", ""],
            ("observations", model.Fit.Residuals.Length),
            ("sigma", model.Sigma),
            ("r_squared", model.Fit.RSquared),
            ("aic", model.Aic),
            ("bic", model.Bic)
        );
        Add(
            table,
            [cell, "test", "shapiro_wilk"],
            ("statistic", normal?.Statistic),
            ("p_value", normal?.PValue),
            ("rejected", normal?.RejectedAsNumber)
        );
        if (normal?.Rejected == true && !call.Get(options.Resample))
        {
            call.Faults.Warn(
                new(cell.Length > 0 ? cell : Name),
                "the residuals are not normal, so the bands may mislead",
                "Leave out a year of change with --exclude, fit with --per-cell, or simulate with --paths and --resample"
            );
        }
    }

    private void BackTest(ResultTable table, ExposurePanel panel, bool isPooled)
    {
        var year = panel.LastObservedYear;
        try
        {
            foreach (var (row, band) in panel.BackTest(isPooled, confidence))
            {
                Add(
                    table,
                    [ExposurePanel.CellName(row), "back_test", isPooled ? "pooled" : "per_cell"],
                    ("year", year),
                    ("observed", row.Exposure),
                    ("forecast", band.Mean),
                    ("lower", band.Lower),
                    ("upper", band.Upper),
                    ("within_band", band.Contains(row.Exposure) ? 1 : 0)
                );
            }
        }
        catch (Exception refusal) when (refusal is FitException or KeyNotFoundException)
        {
            call.Faults.Warn(
                new(Name),
                $"without {year} the model cannot be fitted {(isPooled ? "on all cells" : "cell by cell")}, so that back-test is left out",
                "Name fewer regressors"
            );
        }
    }

    private List<ExposureForecast> Bands(ExposurePath path, string cell)
    {
        if (call.Get(options.Paths) is { } paths)
        {
            return ExposureForecast.Simulated(
                path,
                confidence,
                RandomStream.Named(call.Get(options.Seed) ?? 1, cell),
                paths
            );
        }

        var exact = ExposureForecast.Exact(path, confidence);
        if (exact.Exists(year => year.Lower < 0))
        {
            call.Faults.Warn(
                new(cell.Length > 0 ? cell : Name),
                "the band reaches below zero, where it is no longer exact",
                "Simulate it with --paths"
            );
        }

        return exact;
    }

    /// <summary>
    /// A cell's first year gives only the next one's lag. Its years with no exposure, at the end, hold the planned
    /// flows.
    /// </summary>
    private void Read(string path, ReadOptions reading)
    {
        string[] names =
        [
            call.Get(options.Period) ?? "year",
            call.Get(options.Value) ?? Name,
            .. factors,
            .. flows[1..],
        ];
        var table = Files.Tables.Table.Read(path, reading, call.Faults, names);
        var columns = Array.ConvertAll(names, name => table.Require(name));
        call.Faults.ThrowIfErrors();
        var lines = Enumerable
            .Range(0, table.RowCount)
            .Select(row =>
                (
                    Row: row,
                    Year: columns[0]![row].Year() ?? 0,
                    Cell: columns[2..(2 + factors.Length)].Select(column => column![row].Name() ?? "").ToArray()
                )
            )
            .ToList();
        call.Faults.ThrowIfErrors();
        foreach (var cell in lines.GroupBy(line => string.Join('/', line.Cell), Names.Comparer))
        {
            ReadCell([.. cell.OrderBy(line => line.Year)], lines, columns);
        }

        if (rows.Count == 0 && !call.Faults.HasErrors)
        {
            call.Faults.Error(new(path), "no cell has two years", "Give each cell's exposure year by year");
        }
    }

    /// <param name="columns">The year, the exposure, the factors, then the flows.</param>
    private void ReadCell(
        List<(int Row, int Year, string[] Cell)> years,
        List<(int Row, int Year, string[] Cell)> lines,
        Files.Tables.Column?[] columns
    )
    {
        var previous = double.NaN;
        var errors = call.Faults.Refusals;
        for (var t = 0; t < years.Count && call.Faults.Refusals == errors; t++)
        {
            var row = years[t].Row;
            var year = years[t].Year;
            var stated = columns[1]![years[t].Row];
            var exposure = stated.IsMissing && t > 1 ? double.NaN : stated.Number() ?? 0;
            if (t > 0 && year != years[t - 1].Year + 1)
            {
                columns[0]!
                    [row]
                    .Error(
                        $"{year} follows {years[t - 1].Year} in this cell",
                        "Give each cell one row for each year, and name the columns that tell cells apart with --by"
                    );
            }
            else if (exposure < 0 || (t > 0 && double.IsNaN(previous) && double.IsFinite(exposure)))
            {
                stated.Error(
                    exposure < 0 ? "the exposure is negative" : "the year before has no exposure",
                    "Give it for every past year, and leave it empty only in the planned ones"
                );
            }
            else if (t > 0)
            {
                var levels = years[t]
                    .Cell.Select((level, f) => lines.First(line => Names.Same(line.Cell[f], level)).Cell[f]);
                rows.Add(
                    new(
                        [.. levels],
                        year,
                        exposure,
                        [previous, .. columns[(2 + factors.Length)..].Select(column => column![row].Number() ?? 0)]
                    )
                );
            }

            previous = exposure;
        }
    }
}
