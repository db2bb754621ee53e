using System.Runtime.Intrinsics;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// The share of invalids among claims of one age and duration, on the expected and on the reserving law.
/// </summary>
/// <param name="Weights">
/// Item k is the discounted chance that an invalid is still one k months on. Empty if all claims are in one state.
/// </param>
internal sealed record StateSplit(double ExpectedShare, double ReservedShare, double[] Weights);

/// <summary>
/// The four laws that weigh a claim's benefits, side by side so that one product serves them all: expected, shocked
/// from the first day, reserving, and reserving with its discount. Each age is worked out once for the whole book.
/// </summary>
internal sealed class ClaimLaws(
    PersistenceLaw expected,
    PersistenceLaw reserving,
    double technicalRate,
    RecoveryShock method,
    double recoveryShock,
    double persistencyShock
)
{
    public const int Expected = 0,
        Shocked = 1,
        Reserving = 2,
        Discounted = 3;

    private readonly int firstAge = Math.Min(expected.FirstAge, reserving.FirstAge);
    private readonly Vector256<double>[]?[] byAge = new Vector256<double>[]?[
        Math.Max(expected.LastAge, reserving.LastAge) - Math.Min(expected.FirstAge, reserving.FirstAge) + 1
    ];
    private readonly StateSplit?[]?[] splits = new StateSplit?[]?[
        Math.Max(expected.LastAge, reserving.LastAge) - Math.Min(expected.FirstAge, reserving.FirstAge) + 1
    ];
    private readonly double[] discounts =
    [
        .. Enumerable.Range(0, PersistenceLaw.Months + 1).Select(month => Math.Pow(1 + technicalRate, -month / 12.0)),
    ];

    public Vector256<double>[] this[int age] => byAge[Math.Clamp(age - firstAge, 0, byAge.Length - 1)] ??= Pack(age);

    /// <summary>
    /// A claim shocked at a later duration follows a blend of the expected law and of the one shocked from the first
    /// day.
    /// </summary>
    /// <param name="stay">The expected law at that duration.</param>
    /// <param name="shockedStay">The shocked law there.</param>
    public (double OnExpected, double OnShocked) Blend(double stay, double shockedStay) =>
        method == RecoveryShock.Cumulative
            ? ((1 + recoveryShock) * (1 - stay), stay)
            : (0, shockedStay > 0 ? stay / shockedStay : 0);

    /// <summary>How the claims of an entry age divide between incapacity and invalidity after so many months.</summary>
    public StateSplit Split(int age, int duration)
    {
        var row = Math.Clamp(age - firstAge, 0, splits.Length - 1);
        var byDuration = splits[row] ??= new StateSplit?[PersistenceLaw.Months + 1];
        return byDuration[duration] ??= Divide(age, duration);
    }

    /// <summary>An expected law with one state is split as the reserving law is.</summary>
    private StateSplit Divide(int age, int duration)
    {
        var states = reserving.States!;
        var reserved = reserving.States!.InvalidShare(age, duration);
        var invalid = reserved is > 0 and < 1 ? states.Invalid(age, duration) : null;
        double[] weights = invalid is null
            ? []
            :
            [
                .. Enumerable
                    .Range(0, Loan.LongestTerm + 1)
                    .Select(k => invalid[duration + k] * discounts[k] / invalid[duration]),
            ];
        return new((expected.States ?? states).InvalidShare(age, duration), reserved, weights);
    }

    private Vector256<double>[] Pack(int age)
    {
        var law = expected[age];
        var prudent = reserving[age];
        var packed = new Vector256<double>[PersistenceLaw.Months + 1];
        var shocked = 1.0;
        for (var month = 0; month < packed.Length; month++)
        {
            double staying;
            if (month == 0)
            {
                staying = 1;
            }
            else
            {
                staying = law[month - 1] > 0 ? law[month] / law[month - 1] : 0;
            }

            shocked =
                method == RecoveryShock.Cumulative
                    ? 1 - ((1 + recoveryShock) * (1 - law[month]))
                    : shocked
                        * (
                            staying > 0.5 ? 1 - ((1 + recoveryShock) * (1 - staying)) : (1 + persistencyShock) * staying
                        );
            packed[month] = Vector256.Create(law[month], shocked, prudent[month], prudent[month] * discounts[month]);
        }

        return packed;
    }
}
