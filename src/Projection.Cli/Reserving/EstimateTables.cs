using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Diagnostics;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Actuarial.Statistics;
using Projection.Engine.Tabular;
using Projection.Modeling.Faults;

namespace Projection.Cli.Reserving;

/// <summary>The tables of what a method estimates.</summary>
internal sealed class EstimateTables(IReadOnlyList<ReserveEstimate> estimates, ReserveSettings settings)
{
    public ResultTable Reserves() => Each(new("triangle", "origin"), (table, estimate) =>
        {
            foreach (var line in estimate.Lines)
            {
                string[] keys = [estimate.Name, line.Origin];
                table.Add(keys, "latest", line.Latest);
                table.Add(keys, "ultimate", line.Ultimate);
                table.Add(keys, "reserve", line.Reserve);
                if (line.Error is { } error)
                {
                    table.Add(keys, "standard_error", error.StandardError);
                    table.Add(keys, "process_error", error.Process);
                    table.Add(keys, "parameter_error", error.Parameter);
                }

                AddIfAny(table, keys, "one_year_standard_error", line.OneYearError?.StandardError);
                AddDistribution(table, keys, "", line.Simulated);
                AddDistribution(table, keys, "one_year_", line.SimulatedOneYear);
            }

            string[] total = [estimate.Name, ReserveLine.Total];
            AddIfAny(table, total, "loss_ratio", estimate.LossRatio, Display.Percent);
            AddIfAny(table, total, "scale", estimate.Scale, Display.General);
            AddIfAny(table, total, "triangles", estimate.Members?.Count, Display.Count);
            AddIfAny(
                table,
                total,
                "correlation",
                estimate is { Members: not null, JointSteps: null, Total.Deviation: not null }
                    ? settings.Correlation
                    : null,
                Display.Factor
            );
        });

    public ResultTable Intervals() => Each(new("triangle", "origin"), (table, estimate) =>
        {
            foreach (var line in estimate.Lines)
            {
                string[] keys = [estimate.Name, line.Origin];
                var interval = line.Interval(settings.Confidence);
                var logNormal = line.LogNormalInterval(settings.Confidence);
                table.Add(keys, "mean", line.Mean);
                table.Add(keys, "lower", interval?.Lower);
                table.Add(keys, "upper", interval?.Upper);
                table.Add(keys, "log_normal_lower", logNormal?.Lower);
                table.Add(keys, "log_normal_upper", logNormal?.Upper);
                table.Add(keys, "relative_width", line.RelativeWidth(settings.Confidence), Display.Percent);
            }
        });

    public ResultTable RiskAdjustments() => Each(new("triangle", "level"), (table, estimate) =>
        {
            foreach (var adjustment in RiskAdjustment.ByMethod(estimate.Total, settings))
            {
                string[] keys = [estimate.Name, $"{adjustment.Level}"];
                table.Add(keys, "normal_var", adjustment.NormalVar);
                table.Add(keys, "normal_tvar", adjustment.NormalTvar);
                table.Add(keys, "log_normal_var", adjustment.LogNormalVar);
                table.Add(keys, "log_normal_tvar", adjustment.LogNormalTvar);
                AddIfAny(table, keys, "simulated_var", adjustment.SimulatedVar);
            }
        });

    public ResultTable Methods(IProgress<double> progress)
    {
        var table = new ResultTable("triangle", "method");
        foreach (var (k, each) in estimates.Where(estimate => estimate.Members is null).Index())
        {
            foreach (
                var (method, estimate) in each.Subject is { } subject
                    ? ReserveEstimator.Compare(subject, settings)
                    : [(settings.Method, each)]
            )
            {
                string[] keys = [each.Name, Names.SnakeCase(method)];
                if (estimate.Reason is { } reason)
                {
                    table.AddText(keys, "note", reason);
                    continue;
                }

                table.Add(keys, "mean", estimate.Total.Mean);
                table.Add(keys, "standard_deviation", estimate.Total.Deviation);
                table.Add(keys, "lower", estimate.Total.Interval(settings.Confidence)?.Lower);
                table.Add(keys, "upper", estimate.Total.Interval(settings.Confidence)?.Upper);
                table.Add(keys, "relative_width", estimate.Total.RelativeWidth(settings.Confidence), Display.Percent);
            }

            progress.Report((k + 1.0) / estimates.Count);
        }

        return table;
    }

    public ResultTable Warnings() =>
        Each(new("triangle"), (table, estimate) =>
            estimate.Warnings.ToList().ForEach(warning => table.AddText([estimate.Name], "warning", warning))
        );

    public ResultTable Credibility()
    {
        if (estimates[^1] is not { Pooled: { } pooled, Members: { } names })
        {
            throw new InputException(
                new("--show"),
                estimates[0].Reason ?? "only pooled triangles have a credibility",
                "Choose --method credibility, on several triangles of one shape"
            );
        }

        var table = new ResultTable("triangle", "age");
        foreach (var (name, member) in names.Zip(pooled.Members))
        {
            foreach (var (j, step) in member.Fit.Steps.Index())
            {
                string[] keys = [name, member.Fit.Triangle.Ages[j]];
                table.Add(keys, "own_factor", step.Origins.Length > 0 ? step.Average : null, Display.Factor);
                table.Add(keys, "pool_factor", pooled.Pool.Factors[j], Display.Factor);
                table.Add(keys, "credibility", member.Credibilities[j], Display.Percent);
                table.Add(keys, "factor", member.Fit.Factors[j], Display.Factor);
            }
        }

        return table;
    }

    public ResultTable JointCorrelations()
    {
        if (estimates[^1] is not { JointSteps: { } steps, Members: { } names })
        {
            throw new InputException(
                new("--show"),
                estimates[0].Reason ?? "only a multivariate chain ladder has joint correlations",
                "Choose one with --method mcl, on positive triangles"
            );
        }

        var table = new ResultTable("triangle", "other", "age");
        var shape = estimates.First(estimate => estimate.Reason is null).Subject!.Triangle;
        foreach (var (k, name) in names.Index())
        {
            foreach (var (l, other) in names.Index().Skip(k + 1))
            {
                steps
                    .Index()
                    .ToList()
                    .ForEach(step =>
                        table.Add(
                            [name, other, shape.Ages[step.Index]],
                            "correlation",
                            step.Item.Correlation(k, l),
                            Display.Factor
                        )
                    );
            }
        }

        return table;
    }

    public ResultTable Groups()
    {
        var subjects = ReserveBatch.Groupable(estimates);
        var table = new ResultTable("triangle", "axis");
        try
        {
            var groups = TriangleGroups.Form(subjects.ConvertAll(subject => subject.Triangle), settings.GroupOn);
            foreach (var (k, group) in groups.Cut(settings.Groups).Index())
            {
                table.Add([subjects[k].Name, ""], "group", group, Display.Count);
                groups
                    .Scores[k]
                    .Index()
                    .ToList()
                    .ForEach(score =>
                        table.Add([subjects[k].Name, $"{score.Index + 1}"], "score", score.Item, Display.General)
                    );
            }

            groups
                .ExplainedShares.Index()
                .ToList()
                .ForEach(axis => table.Add(["", $"{axis.Index + 1}"], "explained_share", axis.Item, Display.Percent));
            table.Add(["", ""], "information_kept", groups.InformationKept(settings.Groups), Display.Percent);
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            throw new InputException(new("--show"), unsuitable.Message, "Give several triangles, told apart with --by");
        }

        foreach (
            var left in estimates.Where(estimate =>
                estimate.Members is null && estimate.Subject?.Triangle.IsAllZero != false
            )
        )
        {
            table.AddText([left.Name, ""], "note", left.Reason ?? "The triangle holds only zeros");
        }

        return table;
    }

    private static void AddIfAny(
        ResultTable table,
        string[] keys,
        string measure,
        double? value,
        Display display = Display.Amount
    )
    {
        if (value is not null)
        {
            table.Add(keys, measure, value, display);
        }
    }

    private void AddDistribution(ResultTable table, string[] keys, string prefix, SimulatedDistribution? distribution)
    {
        if (distribution is null)
        {
            return;
        }

        table.Add(keys, $"{prefix}mean", distribution.Mean);
        table.Add(keys, $"{prefix}standard_deviation", distribution.StandardDeviation);
        foreach (
            var (level, quantile) in settings
                .SimulatedLevels.Zip(distribution.Quantiles)
                .DistinctBy(pair => pair.First)
                .Order()
        )
        {
            table.Add(keys, $"{prefix}quantile_{100 * level:0.########}".Replace('.', '_'), quantile);
        }
    }

    private ResultTable Each(ResultTable table, Action<ResultTable, ReserveEstimate> add)
    {
        foreach (var estimate in estimates)
        {
            if (estimate.Reason is { } reason)
            {
                table.AddText(
                    [estimate.Name, .. table.Keys.Skip(1).Select(key => key == "origin" ? ReserveLine.Total : "")],
                    "note",
                    reason
                );
            }
            else
            {
                add(table, estimate);
            }
        }

        return table;
    }
}
