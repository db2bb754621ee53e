using System.CommandLine;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Cli.Reserving;
using Projection.Cli.Shell;
using Projection.Engine.Tabular;
using Projection.Files.Output;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;
using Projection.Web.Components;
using Projection.Web.Reports.Reserving;

namespace Projection.Cli.Commands;

internal static class ReserveCommand
{
    /// <summary>
    /// A bootstrap holds eight bytes for each origin of each simulation: this many make two gigabytes.
    /// </summary>
    private const long MostSimulatedAmounts = 250_000_000;

    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A CSV file or a workbook: triangles, long or wide, or claim records.",
        };
        var format = Options.Format();
        var report = Options.Report();
        var show = Options.Choice("--show", "The table to print.", ReserveView.Reserves).ListedInDescription();
        var command = new Command("reserve", "Estimates claims reserves and their uncertainty from triangles.")
        {
            file,
            format,
            report,
            show,
        };
        var methods = new MethodOptions(command);
        var factors = new FactorOptions(command);
        var triangles = new TriangleOptions(command);
        return command.WithAction(async call =>
        {
            var path = call.Get(file);
            var page = call.Get(report);
            var view = call.Get(show);
            var settings = methods.Get(call, factors.All, comparing: view == ReserveView.Methods || page is not null);
            var lossRatio = methods.LossRatio(call);
            var entries = triangles.Read(call, path);
            string[] names = [.. entries.Select(entry => entry.Name)];
            factors.CheckNames(call, names, settings.IsPooled);
            CheckSize(call, entries, settings, methods.Sums(call));
            call.Faults.ThrowIfErrors();

            var subjects = new List<ReserveSubject>();
            var refused = new Dictionary<string, IReadOnlyList<Fault>>();
            foreach (var entry in entries)
            {
                try
                {
                    var triangle = entry.Triangle ?? throw new InputException(entry.Errors);
                    subjects.Add(
                        WithPriors(
                            new(entry.Name, triangle, factors.ReadFor(call, entry.Name, triangle, names)),
                            entry,
                            settings.Method,
                            lossRatio
                        )
                    );
                }
                catch (InputException refusal)
                {
                    refused[entry.Name] = refusal.Faults;
                }
            }

            // A pool without one of its triangles would give the others wrong reserves.
            if (subjects.Count == 0 || (settings.IsPooled && refused.Count > 0))
            {
                throw new InputException([.. refused.Values.SelectMany(faults => faults).Distinct()]);
            }

            refused
                .Values.SelectMany(faults => faults)
                .ToList()
                .ForEach(fault => call.Faults.Warn(fault.Where, fault.Cause, fault.Mend));
            call.ShowWarnings();

            List<ReserveEstimate> estimates;
            ResultTable table;
            using (var progress = call.Progress("Reserving"))
            {
                var found = ReserveBatch.Estimate(
                    subjects,
                    settings,
                    methods.Sums(call),
                    page is null ? 0 : ReserveReport.MostDetailed,
                    progress
                );
                var byName = found.Take(subjects.Count).ToDictionary(estimate => estimate.Name);
                estimates =
                [
                    .. names.Select(name =>
                        byName.GetValueOrDefault(name)
                        ?? ReserveEstimate.None(name, string.Join(' ', refused[name].Take(3)))
                    ),
                    .. found.Skip(subjects.Count),
                ];
                table = Table(view, estimates, settings, progress);
                if (page is not null)
                {
                    Web.Documents.Document Report() =>
                        ReserveReport.Build(
                            Path.GetFileName(path),
                            estimates,
                            settings,
                            [.. call.Faults.Warnings.Select(warning => $"{warning}")],
                            progress
                        );
                    OutputFiles.Replace(page, await HtmlPage.RenderAsync(call.Language, Report));
                }
            }

            Warn(call, path, estimates, refused.Count);
            call.Print(table, call.Get(format));
        });
    }

    private static void CheckSize(
        Invocation call,
        IReadOnlyList<TriangleEntry> entries,
        ReserveSettings settings,
        bool sums
    )
    {
        var origins = entries.Max(entry => entry.Triangle?.Origins.Count) ?? 0;
        if (settings.IsBootstrap && (long)origins * settings.Run.Paths > MostSimulatedAmounts)
        {
            call.Faults.Error(
                new("--simulations"),
                $"{settings.Run.Paths} simulations of {origins} origins need more than 2 GB",
                $"Run at most {MostSimulatedAmounts / origins}"
            );
        }

        if (
            (sums || settings.IsMultivariate || settings.IsPooled)
            && entries.Any(entry => entry.Name == ReserveBatch.All)
        )
        {
            call.Faults.Error(
                new("--by"),
                $"a triangle is named '{ReserveBatch.All}', like the sum of the triangles",
                "Rename it, or remove it if it is their sum"
            );
        }
    }

    /// <summary>
    /// Premiums and priors that the method needs must be there and right. Otherwise they only serve to compare methods,
    /// if they can.
    /// </summary>
    private static ReserveSubject WithPriors(
        ReserveSubject subject,
        TriangleEntry entry,
        ReserveMethod method,
        double? lossRatio
    )
    {
        var needsPremiums = method == ReserveMethod.CapeCod || lossRatio is not null;
        var needsPriors = method is ReserveMethod.BornhuetterFerguson or ReserveMethod.Benktander && lossRatio is null;
        var premiums = Read(entry.Premiums, needsPremiums, "premiums", "Name their column with --premium");
        var priors = lossRatio is { } ratio
            ? Array.ConvertAll(premiums!, premium => premium * ratio)
            : Read(
                entry.Priors,
                needsPriors,
                "prior ultimates",
                "Name their column with --prior, or give --premium and --loss-ratio"
            );
        return subject with { Premiums = premiums, Priors = priors };

        double[]? Read(OriginAmounts? amounts, bool needed, string what, string mend)
        {
            try
            {
                return amounts?.Read()
                    ?? (needed ? throw new InputException(new("--method"), $"there are no {what}", mend) : null);
            }
            catch (InputException) when (!needed)
            {
                return null;
            }
        }
    }

    private static ResultTable Table(
        ReserveView view,
        List<ReserveEstimate> estimates,
        ReserveSettings settings,
        IProgress<double> progress
    )
    {
        var results = new EstimateTables(estimates, settings);

        if (
            view is ReserveView.Intervals or ReserveView.RiskAdjustment
            && estimates.Exists(each => each.Reason is null)
            && !estimates.Exists(each => each is { Reason: null, Total.Deviation: not null })
        )
        {
            throw new InputException(
                new("--show"),
                $"the method {Names.SnakeCase(settings.Method)} gives no error here",
                "Choose mack, a bootstrap or a regression with --method"
            );
        }

        return view switch
        {
            ReserveView.Intervals => results.Intervals(),
            ReserveView.RiskAdjustment => results.RiskAdjustments(),
            ReserveView.Methods => results.Methods(progress),
            ReserveView.Warnings => results.Warnings(),
            ReserveView.Groups => results.Groups(),
            ReserveView.JointCorrelations => results.JointCorrelations(),
            ReserveView.Credibility => results.Credibility(),
            _ => Workings(view, new(estimates, settings)) ?? results.Reserves(),
        };
    }

    /// <summary>Null for a view that is not one of the chain ladder's workings.</summary>
    private static ResultTable? Workings(ReserveView view, ChainLadderTables workings) =>
        view switch
        {
            ReserveView.Triangle => workings.Amounts(),
            ReserveView.Ratios => workings.Ratios(),
            ReserveView.Factors => workings.Factors(),
            ReserveView.Curves => workings.Curves(),
            ReserveView.Pattern => workings.Pattern(),
            ReserveView.Payments => workings.Payments(),
            ReserveView.Tests => workings.Tests(),
            ReserveView.Linearity => workings.Linearity(),
            ReserveView.Correlations => workings.OriginCorrelations(),
            ReserveView.LatestDiagonal => workings.LatestDiagonal(),
            ReserveView.BackTest => workings.BackTests(),
            _ => null,
        };

    private static void Warn(Invocation call, string path, List<ReserveEstimate> estimates, int unread)
    {
        var triangles = estimates.FindAll(estimate => estimate.Members is null);
        if (triangles.Count(estimate => estimate.Reason is not null) is > 0 and var failed && triangles.Count > 1)
        {
            var outOfSum = estimates[^1].Members is null ? "" : ", and are left out of the sum";
            call.Faults.Warn(
                new(path),
                $"{failed} of {triangles.Count} triangles have no result ({unread} for faults in their input){outOfSum}",
                "Each has a note that says why"
            );
        }

        foreach (var estimate in estimates)
        {
            var where = new Location(estimate.Name.Length == 0 ? path : $"{path}, triangle {estimate.Name}");
            foreach (
                var warning in estimate.Warnings.Concat(
                    estimate.Reason is { } reason && triangles.Count == 1 ? [reason] : []
                )
            )
            {
                var mend = warning.StartsWith("The amounts look incremental", StringComparison.Ordinal)
                    ? "Add --incremental if they are"
                    : "Check the data and the choices";
                call.Faults.Warn(where, char.ToLowerInvariant(warning[0]) + warning[1..], mend);
            }
        }
    }
}
