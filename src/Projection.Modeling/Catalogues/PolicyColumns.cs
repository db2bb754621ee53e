using Projection.Actuarial.Business.Loans;

namespace Projection.Modeling.Catalogues;

internal enum PolicyValue
{
    Number,
    Whole,
    Flag,
    Sex,
    LoanType,
}

/// <summary>
/// A column of a policy file. Every value is held as a number: a flag is 0 or 1, a choice its position, and an empty
/// cell NaN.
/// </summary>
/// <param name="Default">Null if the column is required.</param>
internal sealed record PolicyColumn(
    string Name,
    PolicyValue Type,
    double? Default,
    Func<LoanPolicy, double> Of,
    params string[] Aliases
);

/// <summary>The one declaration of a policy file's columns.</summary>
internal static class PolicyColumns
{
    /// <summary>The one column of text, which nothing computes with.</summary>
    public const string Id = "id";

    public static IReadOnlyList<PolicyColumn> All { get; } =
    [
        new("sex", PolicyValue.Sex, null, p => (int)p.Sex, "gender", "sexe"),
        new("age", PolicyValue.Whole, null, p => p.Age, "âge"),
        new("elapsed_months", PolicyValue.Whole, null, p => p.ElapsedMonths, "ancienneté en mois"),
        new("loan_type", PolicyValue.LoanType, 0, p => (int)p.Loan.Type, "type", "type de prêt"),
        new("capital", PolicyValue.Number, null, p => p.Loan.Capital, "initial capital", "capital initial"),
        new("rate", PolicyValue.Number, null, p => p.Loan.Rate, "loan rate", "interest rate"),
        new("term_months", PolicyValue.Whole, null, p => p.Loan.TermMonths, "durée en mois"),
        new("payments_per_year", PolicyValue.Whole, 12, p => p.Loan.PaymentsPerYear),
        new("deferred_payments", PolicyValue.Whole, 0, p => p.Loan.DeferredPayments, "différé"),
        new("residual_value", PolicyValue.Number, 0, p => p.Loan.ResidualValue, "valeur résiduelle"),
        new("count", PolicyValue.Number, 1, p => p.Count, "weight", "nombre"),
        new("insured_share", PolicyValue.Number, 1, p => p.InsuredShare, "quotité"),
        new("mortality_loading", PolicyValue.Number, 0, p => p.MortalityLoading, "surprime"),
        new("death_tariff_factor", PolicyValue.Number, 1, p => p.DeathTariffFactor),
        new("disability_tariff_factor", PolicyValue.Number, 1, p => p.DisabilityTariffFactor),
        new("deductible_days", PolicyValue.Whole, 90, p => p.DeductibleDays, "franchise"),
        new("disabled_months", PolicyValue.Whole, double.NaN, p => p.DisabledMonths ?? double.NaN),
        new("occupation", PolicyValue.Whole, 0, p => p.Occupation, "CSP"),
        Flag("death_cover", PolicyTraits.DeathCover, 1),
        Flag("disability_cover", PolicyTraits.DisabilityCover, null),
        Flag("accidental_cover", PolicyTraits.AccidentalCover, 0),
        Flag("unemployment_cover", PolicyTraits.UnemploymentCover, 0),
        Flag("smoker", PolicyTraits.Smoker, 0, "fumeur"),
        Flag("couple", PolicyTraits.Couple, 0),
        Flag("new_business", PolicyTraits.NewBusiness, 0),
    ];

    /// <summary>The largest whole number that a policy can hold in a column. Its rules allow less.</summary>
    public static int Largest(PolicyColumn column) =>
        column.Name is "age" or "payments_per_year" or "occupation" ? byte.MaxValue : short.MaxValue;

    /// <param name="row">In the order of <see cref="All"/>, whose flags come last, in the order of their bits.</param>
    public static LoanPolicy Policy(ReadOnlySpan<double> row)
    {
        var traits = 0;
        for (var bit = 0; bit < 7; bit++)
        {
            traits |= (int)row[18 + bit] << bit;
        }

        return new(
            (Sex)row[0],
            (byte)row[1],
            (short)row[2],
            new((LoanType)row[3], row[4], row[5], (short)row[6], (byte)row[7], (short)row[8], row[9])
        )
        {
            Count = row[10],
            InsuredShare = row[11],
            MortalityLoading = row[12],
            DeathTariffFactor = row[13],
            DisabilityTariffFactor = row[14],
            DeductibleDays = (short)row[15],
            DisabledMonths = double.IsNaN(row[16]) ? null : (short)row[16],
            Occupation = (byte)row[17],
            Traits = (PolicyTraits)traits,
        };
    }

    private static PolicyColumn Flag(string name, PolicyTraits trait, double? otherwise, params string[] aliases) =>
        new(name, PolicyValue.Flag, otherwise, p => p.Has(trait) ? 1 : 0, aliases);
}
