namespace Projection.Actuarial.Business.Loans;

internal enum LoanType : byte
{
    Annuity,
    ConstantAmortisation,
    Bullet,
}

/// <summary>A loan's contract. Payments are numbered from 1, and nothing is rounded.</summary>
/// <param name="Rate">The nominal yearly rate.</param>
/// <param name="DeferredPayments">Of an annuity: the first payments, which are interest alone.</param>
/// <param name="ResidualValue">Of an annuity: the lump sum repaid with the last payment.</param>
internal readonly record struct Loan(
    LoanType Type,
    double Capital,
    double Rate,
    short TermMonths,
    byte PaymentsPerYear = 12,
    short DeferredPayments = 0,
    double ResidualValue = 0
)
{
    public const int LongestTerm = 481;

    public int Payments => TermMonths * PaymentsPerYear / 12;

    public double PeriodRate => Rate / PaymentsPerYear;

    /// <summary>What an annuity pays once its deferral is over.</summary>
    public double LevelPayment =>
        (ResidualValue * PeriodRate) + ((Capital - ResidualValue) / Annuity(Payments - DeferredPayments));

    /// <summary>The capital still owed after so many payments.</summary>
    public double Balance(int payments) =>
        payments >= Payments
            ? 0
            : Type switch
            {
                LoanType.ConstantAmortisation => Capital * (Payments - payments) / Payments,
                LoanType.Annuity when payments > DeferredPayments => ResidualValue
                    + ((Capital - ResidualValue) * Annuity(Payments - payments) / Annuity(Payments - DeferredPayments)),
                _ => Capital,
            };

    /// <summary>The capital that a payment repays, counted from 1.</summary>
    public double Principal(int payment) => Balance(payment - 1) - Balance(payment);

    public double Interest(int payment) => PeriodRate * Balance(payment - 1);

    /// <summary>Interest and principal, without the closing lump sum.</summary>
    public double Instalment(int payment) =>
        Type switch
        {
            LoanType.ConstantAmortisation => Interest(payment) + (Capital / Payments),
            LoanType.Annuity when payment > DeferredPayments => LevelPayment,
            _ => Capital * PeriodRate,
        };

    /// <summary>
    /// The value of 1 at the end of each of n periods. Near a zero rate the closed form loses its digits, and its
    /// series does not.
    /// </summary>
    private double Annuity(int n) =>
        PeriodRate is var j && j * n < 1e-5
            ? n * (1 - ((n + 1) * j / 2 * (1 - ((n + 2) * j / 3))))
            : (1 - Math.Pow(1 + j, -n)) / j;
}
