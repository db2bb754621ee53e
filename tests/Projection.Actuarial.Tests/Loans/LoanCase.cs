using System.Globalization;
using System.Text.Json.Nodes;
using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Loans;

/// <summary>Reads the inputs of the reference cases.</summary>
internal static class LoanCase
{
    public static Loan Loan(JsonNode loan) =>
        new(
            Choice<LoanType>(loan["type"]),
            (double)loan["capital"]!,
            (double)loan["rate"]!,
            (short)loan["termMonths"]!,
            (byte?)loan["paymentsPerYear"] ?? 12,
            (short?)loan["deferredPayments"] ?? 0,
            (double?)loan["residualValue"] ?? 0
        );

    public static LoanPolicy Policy(JsonNode? policy) =>
        new(
            (string?)policy!["sex"] == "M" ? Sex.Male : Sex.Female,
            (byte)policy["age"]!,
            (short)policy["elapsedMonths"]!,
            Loan(policy["loan"]!)
        )
        {
            Count = (double?)policy["count"] ?? 1,
            InsuredShare = (double)policy["insuredShare"]!,
            Traits = PolicyTraits.DeathCover | ((bool)policy["disabilityCover"]! ? PolicyTraits.DisabilityCover : 0),
            DeductibleDays = (short)policy["deductibleDays"]!,
        };

    public static LoanBasis Basis(JsonNode a) =>
        new()
        {
            DeathAgeLimit = (int)a["ageLimit"]!["death"]!,
            DisabilityAgeLimit = (int)a["ageLimit"]!["disability"]!,
            Mortality = BySex(a["mortality"]!),
            ReservingMortality = BySex(a["reservingMortality"]!),
            Incidence = BySex(a["incidence"]!),
            ReservingIncidence = BySex(a["reservingIncidence"]!),
            Persistence = Law(a["persistence"]!),
            ReservingPersistence = Law(a["reservingPersistence"]!),
            Lapse = Rates(a["lapse"]),
            PremiumBasis = Choice<PremiumBasis>(a["premiumBasis"]),
            PremiumWaiver = (bool)a["premiumWaiver"]! ? PremiumWaiver.Yes : PremiumWaiver.No,
            DeathTariff = Rates(a["tariff"]!["death"]),
            DisabilityTariff = Rates(a["tariff"]!["disability"]),
            Deformation = [new(0, Rates(a["deformation"]))],
            ExpenseLoading = (double)a["loadings"]!["expense"]!,
            SafetyLoading = (double)a["loadings"]!["safety"]!,
            MarginLoading = (double)a["loadings"]!["margin"]!,
            FirstYearCommission = Rates(a["commission"]!["firstYear"]),
            LaterCommission = Rates(a["commission"]!["later"]),
            ManagementCommission = Rates(a["commission"]!["management"]),
            AdminRate = Rates(a["expenses"]!["administration"]),
            AcquisitionRate = Rates(a["expenses"]!["acquisition"]),
            HandlingRate = Rates(a["expenses"]!["claims"]),
            ReserveExpenseRate = (double)a["expenses"]!["reserves"]!,
            IbnrShare = (double)a["ibnrShare"]!,
            TechnicalRate = (double)a["technicalRate"]!,
            Reinsurance = Treaty(a["reinsurance"]!),
            FlowTiming = (double)a["options"]!["flowTiming"]!,
            ReserveHandling = Choice<ReserveHandling>(a["options"]!["reserveHandling"]),
            ShockScope = Choice<ShockScope>(a["options"]!["shockScope"]),
            MassLapse = Choice<MassLapse>(a["options"]!["massLapse"]),
            RecoveryShock = Choice<RecoveryShock>(a["options"]!["recoveryShock"]),
        };

    public static ValueBasis Value(JsonNode a) =>
        new(
            YieldCurve.FromSpotRates([.. Enumerable.Range(1, 60).Select(maturity => Rates(a["spotRates"])[maturity])]),
            RuleSet.Current.With("risk_margin.cost_of_capital", (double)a["riskMarginRate"]!)
        )
        {
            InvestmentYield = Rates(a["investmentYield"]),
            InvestmentExpenseRate = Rates(a["expenses"]!["investment"]),
            TaxRate = Rates(a["taxRate"]),
            OperationalBasis = Choice<OperationalBasis>(a["options"]!["operationalRisk"]),
            ScrProjection = Choice<ScrProjection>(a["options"]!["scrProjection"]),
        };

    public static PersistenceLaw Bcac() =>
        PersistenceLaw.Merging(
            new(Bcac("incapacity-maintenance"), Bcac("incapacity-to-invalidity"), Bcac("invalidity-maintenance"))
        );

    private static DurationTable Bcac(string name) =>
        Rows($"bcac-2010-{name}.csv") is var rows ? new((int)rows[0][0], [.. rows.Select(row => row[1..])]) : null!;

    private static double[][] Rows(string file) =>
        [
            .. File.ReadLines(Repository.PublicData($"life-tables/{file}"))
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(',', StringSplitOptions.RemoveEmptyEntries), cell =>
                        double.Parse(cell, CultureInfo.InvariantCulture)
                    )
                ),
        ];

    private static T Choice<T>(JsonNode? name)
        where T : struct => Enum.Parse<T>((string)name!, ignoreCase: true);

    private static Rates Rates(JsonNode? curve) =>
        curve is not JsonObject ? (double)curve!
        : curve["table"] is not { } table ? new Rates((int)curve["from"]!, curve["values"].Numbers())
        : Business
            .Loans.Rates.FromSurvivors(
                0,
                [.. Rows("th00-02_tf00-02.csv").Select(row => row[(string?)table == "TH00-02" ? 1 : 2])]
            )
            .Times((double)curve["factor"]!);

    private static RatesBySex BySex(JsonNode curve) =>
        curve is JsonObject && curve["M"] is { } men ? new RatesBySex(Rates(men), Rates(curve["F"])) : Rates(curve);

    private static PersistenceLaw Law(JsonNode law) =>
        law["monthlyExit"] is JsonArray bands
            ? PersistenceLaw.FromExitRates([.. bands.Select(band => ((int)band![0]!, (double)band[1]!))])
            : Bcac();

    private static ProportionalCover Treaty(JsonNode treaty)
    {
        Rates Term(string name) =>
            (double?)treaty[name] is not { } value ? 0
            : treaty["years"] is { } years
                ? new Rates(0, [.. Enumerable.Range(0, 60).Select(year => years.Numbers().Contains(year) ? value : 0)])
            : value;
        return new()
        {
            Quota = Term("share"),
            Retention = Term("retention"),
            Capacity = Term("capacity"),
            Commission = Term("commission"),
        };
    }
}
