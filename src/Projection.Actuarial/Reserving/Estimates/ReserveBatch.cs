using Projection.Actuarial.Reserving.Bootstraps;
using Projection.Actuarial.Reserving.Methods;

namespace Projection.Actuarial.Reserving.Estimates;

/// <summary>One method on many triangles, and their sum. A triangle without a result stops no other.</summary>
internal static class ReserveBatch
{
    /// <summary>The name of the sum of the triangles.</summary>
    public const string All = "all";

    /// <summary>Its matrices grow with the square of this.</summary>
    private const int MostJoint = 30;

    /// <summary>
    /// An estimate for each subject, then their sum if it is asked for or the method is multivariate or pools them.
    /// </summary>
    /// <param name="subjects">The triangles.</param>
    /// <param name="settings">The method.</param>
    /// <param name="sum">Whether to add the triangles up.</param>
    /// <param name="pathsKept">
    /// How many of the first triangles keep their simulated totals, which take much room.
    /// </param>
    /// <param name="progress">Told the fraction that is done.</param>
    public static List<ReserveEstimate> Estimate(
        IReadOnlyList<ReserveSubject> subjects,
        ReserveSettings settings,
        bool sum,
        int pathsKept = 0,
        IProgress<double>? progress = null
    )
    {
        if (settings.IsMultivariate)
        {
            return Jointly(subjects, settings);
        }

        if (settings.IsPooled)
        {
            return Pooled(subjects, settings);
        }

        var paths =
            sum && settings.IsBootstrap
                ? new BootstrapSum(settings.Run.Paths, settings.Correlation, settings.Seed)
                : null;
        var estimates = new List<ReserveEstimate>();
        foreach (var (k, subject) in subjects.Index())
        {
            settings.Run.Cancellation.ThrowIfCancellationRequested();
            var done = 0;
            var run = settings.Run with
            {
                Progress = count =>
                    progress?.Report(
                        (k + ((double)Interlocked.Add(ref done, count) / settings.Run.Paths)) / subjects.Count
                    ),
            };
            var estimate = ReserveEstimator.Estimate(subject, settings with { Run = run });
            if (estimate.Paths is not null)
            {
                paths?.Add(subject.Name, estimate.Paths);
            }

            estimates.Add(k < pathsKept ? estimate : estimate with { Paths = null });
            progress?.Report((k + 1.0) / subjects.Count);
        }

        return sum
            ? [.. estimates, Sum(estimates.FindAll(estimate => estimate.Reason is null), paths?.Sum, settings)]
            : estimates;
    }

    /// <summary>The triangles that were read and hold claims.</summary>
    public static List<ReserveSubject> Groupable(IEnumerable<ReserveEstimate> estimates) =>
        [
            .. estimates
                .Select(estimate => estimate.Subject)
                .OfType<ReserveSubject>()
                .Where(subject => !subject.Triangle.IsAllZero),
        ];

    /// <summary>
    /// Analytic errors e add up as √((1 − ρ) Σ e² + ρ (Σ e)²), for a correlation ρ between any two triangles.
    /// </summary>
    private static ReserveEstimate Sum(List<ReserveEstimate> members, BootstrapSample? paths, ReserveSettings settings)
    {
        if (members.Count == 0)
        {
            return ReserveEstimate.None(All, "No triangle has a result");
        }

        var total = new ReserveLine(
            ReserveLine.Total,
            members.Sum(member => member.Total.Latest),
            members.Sum(member => member.Total.Reserve)
        )
        {
            Error = Combine(members.ConvertAll(member => member.Total.Error)),
            OneYearError = Combine(members.ConvertAll(member => member.Total.OneYearError)),
        };
        return new(All, [paths is null ? total : ReserveEstimator.Summarise(total, paths, settings)], [])
        {
            Paths = paths,
            Members = members.ConvertAll(member => member.Name),
        };

        PredictionError? Combine(List<PredictionError?> errors)
        {
            if (errors.Contains(null))
            {
                return null;
            }

            // The correlation is that of the whole errors. Their parts share the result in proportion.
            var squares = errors.Sum(error => error!.StandardError * error.StandardError);
            var sum = errors.Sum(error => error!.StandardError);
            var widening = squares > 0 ? 1 - settings.Correlation + (settings.Correlation * sum * sum / squares) : 1;
            return new(
                widening * errors.Sum(error => error!.Process * error.Process),
                widening * errors.Sum(error => error!.Parameter * error.Parameter)
            );
        }
    }

    /// <summary>
    /// The subjects share their options. Each is handed back with the factors that it was given, so that its workings
    /// show those.
    /// </summary>
    private static List<ReserveEstimate> Pooled(IReadOnlyList<ReserveSubject> subjects, ReserveSettings settings)
    {
        try
        {
            var pooled = PooledReserves.Estimate(
                [.. subjects.Select(subject => subject.Triangle)],
                subjects[0].Options,
                settings.Method == ReserveMethod.Credibility ? Pooling.Credibility : Pooling.CommonFactors
            );
            return
            [
                .. subjects.Zip(pooled.Members, (subject, member) =>
                    new ReserveEstimate(
                        subject.Name,
                        ReserveLine.ByOrigin(subject.Triangle, member.Reserves),
                        [.. ChainLadderWarnings.OnData(subject.Triangle)]
                    )
                    {
                        Subject = subject with
                        {
                            Options = subject.Options with
                            {
                                ChosenFactors = member.Fit.Factors.Index().ToDictionary(),
                                TailFactor = member.Fit.TailFactor,
                                TailCurve = null,
                                SmoothFrom = null,
                            },
                        },
                    }
                ),
                new(All, ReserveLine.ByOrigin(pooled.Pool.Triangle, pooled.Pool.Reserves), pooled.Pool.Warnings)
                {
                    Members = [.. subjects.Select(subject => subject.Name)],
                    Pooled = pooled,
                },
            ];
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            return
            [
                .. subjects.Select(subject =>
                    ReserveEstimate.None(subject.Name, unsuitable.Message) with
                    {
                        Subject = subject,
                    }
                ),
            ];
        }
    }

    private static List<ReserveEstimate> Jointly(IReadOnlyList<ReserveSubject> subjects, ReserveSettings settings)
    {
        var members = subjects.Where(subject => MultivariateChainLadder.Objection(subject.Triangle) is null).ToList();
        var form = new MultivariateForm(
            Intercept: settings.Method is ReserveMethod.MclWithIntercept or ReserveMethod.Gmcl,
            FullMatrix: settings.Method is ReserveMethod.GmclWithoutIntercept or ReserveMethod.Gmcl,
            settings.SeeminglyUnrelated
        );
        try
        {
            var joint = members.Count is >= 1 and <= MostJoint
                ? MultivariateChainLadder.Fit(
                    members.ConvertAll(member => member.Triangle),
                    form,
                    settings.SeparateLast
                )
                : throw new UnsuitableTriangleException(
                    $"A multivariate chain ladder takes up to {MostJoint} positive triangles, and there are {members.Count}"
                );
            var lines = members
                .Select((member, k) => ReserveLine.ByOrigin(member.Triangle, joint.Reserves[k], joint.Errors[k]))
                .ToList();
            var all = ReserveLine
                .ByOrigin(members[0].Triangle, joint.Reserves[^1], joint.Errors[^1])
                .Select((line, i) => line with { Latest = lines.Sum(each => each[i].Latest) });
            return
            [
                .. subjects.Select(subject =>
                    members.IndexOf(subject) is >= 0 and var k
                        ? new ReserveEstimate(subject.Name, lines[k], [.. ChainLadderWarnings.OnData(subject.Triangle)])
                        {
                            Subject = subject,
                        }
                        : Refused(subject, "")
                ),
                new(All, [.. all], joint.Warnings)
                {
                    Members = members.ConvertAll(member => member.Name),
                    JointSteps = joint.Steps,
                },
            ];
        }
        catch (UnsuitableTriangleException unsuitable)
        {
            return [.. subjects.Select(subject => Refused(subject, unsuitable.Message))];
        }

        static ReserveEstimate Refused(ReserveSubject subject, string otherwise) =>
            ReserveEstimate.None(subject.Name, MultivariateChainLadder.Objection(subject.Triangle) ?? otherwise) with
            {
                Subject = subject,
            };
    }
}
