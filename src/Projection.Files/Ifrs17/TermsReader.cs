using Projection.Actuarial.Ifrs17;
using Projection.Actuarial.Ifrs17.Calibration;
using Projection.Files.Documents;
using Projection.Files.Triangles;
using Projection.Modeling.Faults;

namespace Projection.Files.Ifrs17;

/// <summary>
/// Whether past amounts are taken as paid, or restated with inflation before patterns and errors are estimated.
/// </summary>
internal enum PriceBasis
{
    Nominal,
    Restated,
}

/// <summary>A group's terms, with what they were calibrated on.</summary>
internal sealed record CalibratedTerms(
    ContractGroup Terms,
    PriceBasis Prices,
    IReadOnlyDictionary<int, double>? Inflation,
    TriangleSourceFit? Claims,
    RiskCalibration? Risk
)
{
    /// <summary>Where the inputs that were not stated outright come from.</summary>
    public IReadOnlyDictionary<string, string> Origins { get; init; } = new Dictionary<string, string>();
}

/// <summary>
/// Reads a group's terms. Patterns, rates and the risk adjustment rate are each stated, or calibrated from what is
/// stated in their place.
/// </summary>
internal sealed class TermsReader
{
    private static readonly FieldNames RecordKeys = new("contracts");
    private static readonly FieldNames InstalmentKeys = new(
        "contract",
        "amount",
        "start",
        "end",
        "unearned",
        "unearned_at",
        "note"
    );
    private static readonly FieldNames CurveKeys = new(
        "risk_free",
        "illiquidity_premium",
        "portfolio_yield",
        "credit_risk"
    );

    private readonly TriangleFits triangles = new();
    private readonly Dictionary<Entry, Dictionary<int, double>> inflations = [];

    /// <param name="needsRaRate">Not where the risk adjustment is stated as amounts.</param>
    /// <returns>Null after a fault.</returns>
    public CalibratedTerms? Read(GroupFields fields, bool needsRaRate = true)
    {
        fields.Require(
            "inception",
            "coverage_end",
            "first_closing",
            "premium",
            "loss_ratio",
            "received_pattern",
            "earned_pattern",
            "claim_pattern",
            "rates"
        );
        fields.Require(needsRaRate ? ["ra_rate"] : []);
        var (calendar, end) = ReadDates(fields);
        var prices = fields.Choice<PriceBasis>("prices") ?? default;
        var inflation = Inflation(fields);
        var restating = prices == PriceBasis.Restated && fields.Require("inflation") ? inflation : null;
        var origins = new Dictionary<string, string>();
        var hasDates = AreDatesValid(fields, calendar, end);

        var claims = hasDates ? triangles.Read(fields, "claim_pattern", restating, calendar.ClosingsPerYear) : null;
        double[] PremiumPatternOf(string name) =>
            (hasDates ? PremiumPattern(fields, name, calendar, end, restating, origins) : null) ?? [];
        var terms = new ContractGroup
        {
            Calendar = calendar,
            CoverageEnd = end,
            ContractMonths = fields.Whole("contract_months"),
            Premium = fields.Number("premium") ?? 0,
            AcquisitionCosts = fields.Number("acquisition_costs") ?? 0,
            LossRatio = fields.Number("loss_ratio") ?? 0,
            ExpenseRatio = fields.Number("expense_ratio") ?? 0,
            ReceivedPattern = PremiumPatternOf("received_pattern"),
            EarnedPattern = PremiumPatternOf("earned_pattern"),
            ClaimPattern = claims?.Calibration.Pattern ?? StatedClaimPattern(fields),
            RaRate = IsCalibrated(fields, "ra_rate") ? 0 : fields.Number("ra_rate") ?? 0,
            RaRateLic = fields.Number("ra_rate_lic"),
            Rates = Rates(fields, origins) ?? [],
        };
        terms = WithPolicies(terms, fields);
        if (fields.Faults.HasErrors || !fields.Accepts(GroupCheck.FindRefusals(terms)))
        {
            return null;
        }

        if (terms.Rates.Max() >= 1)
        {
            fields.Warn(
                "rates",
                $"holds a rate of {terms.Rates.Max() * 100:G6}%",
                "Write percentages with their % sign"
            );
        }

        var risk = RiskReader.Read(fields, terms, claims, triangles, restating);
        terms = terms.Rescaled() with { RaRate = risk?.Rate ?? terms.RaRate };
        return fields.Faults.HasErrors ? null : new(terms, prices, inflation, claims, risk) { Origins = origins };
    }

    private static (ReportingCalendar Calendar, DateOnly CoverageEnd) ReadDates(GroupFields fields)
    {
        var calendar = new ReportingCalendar(
            fields.Date("inception") ?? default,
            fields.Date("first_closing") ?? default,
            fields.Whole("closings_per_year") ?? 1
        );
        return (calendar, fields.Date("coverage_end") ?? default);
    }

    private static bool AreDatesValid(GroupFields fields, ReportingCalendar calendar, DateOnly end)
    {
        var check = new GroupCheck();
        var areValid =
            calendar.Inception != default
            && calendar.FirstClosing != default
            && end != default
            && check.Dates(calendar, end);
        fields.Accepts(check.Refusals);
        return areValid;
    }

    private static double[] StatedClaimPattern(GroupFields fields) =>
        IsCalibrated(fields, "claim_pattern") ? [] : fields.Numbers("claim_pattern") ?? [];

    /// <summary>Adds the conventions and accounting choices, each with its default.</summary>
    private static ContractGroup WithPolicies(ContractGroup terms, GroupFields fields) =>
        terms with
        {
            CurveType = fields.Choice<CurveType>("curve_type") ?? default,
            PremiumTiming = fields.Choice<FlowTiming>("premium_timing") ?? FlowTiming.Start,
            ClaimTiming = fields.Choice<FlowTiming>("claim_timing") ?? FlowTiming.End,
            RaBase = fields.Choice<RaBase>("ra_base") ?? default,
            CsmUnits = fields.Choice<UnitBasis>("csm_units") ?? default,
            PaaUnits = fields.Choice<UnitBasis>("paa_units") ?? default,
            CoverageUnits = fields.Numbers("coverage_units") ?? [],
            PaaAccretion = fields.Flag("paa_accretion") ?? true,
            PaaOnerousTest = fields.Flag("paa_onerous_test") ?? true,
        };

    private static bool IsCalibrated(GroupFields fields, string name) => fields[name]?.Entry is Mapping;

    private static double[]? Rates(GroupFields fields, Dictionary<string, string> origins)
    {
        if (fields.Inner("rates", CurveKeys) is not { } curve)
        {
            return fields.Numbers("rates");
        }

        var isTopDown = curve.Has("portfolio_yield") || curve.Has("credit_risk");
        var (first, second) = isTopDown ? ("portfolio_yield", "credit_risk") : ("risk_free", "illiquidity_premium");
        if (isTopDown && (curve.Has("risk_free") || curve.Has("illiquidity_premium")))
        {
            fields.Refuse(
                new(
                    "rates",
                    "mixes a bottom-up and a top-down curve",
                    "State risk_free and illiquidity_premium, or portfolio_yield and credit_risk"
                )
            );
        }

        origins["rates"] = isTopDown
            ? "top-down: the yield of a reference portfolio less its credit risk"
            : "bottom-up: risk-free rates plus an illiquidity premium";
        if (
            curve.Require(first, second)
            && (curve.Numbers(first), curve.Numbers(second)) is ([_, ..] rates, [_, ..] spreads)
        )
        {
            return isTopDown ? DiscountRates.TopDown(rates, spreads) : DiscountRates.BottomUp(rates, spreads);
        }

        return null;
    }

    private static double[]? PremiumPattern(
        GroupFields fields,
        string name,
        ReportingCalendar calendar,
        DateOnly end,
        Dictionary<int, double>? inflation,
        Dictionary<string, string> origins
    )
    {
        var pattern = (double[]?)null;
        var years = (int[]?)null;
        if (fields.Inner(name, RecordKeys) is { } records)
        {
            var found =
                records.Require("contracts") && Instalments(records) is [_, ..] instalments
                    ? PremiumPatterns.FromInstalments(instalments, calendar)
                    : null;
            pattern = (name == "earned_pattern" ? found?.Earned : found?.Received)?.Rescaled();
            years = found?.Years;
            origins[name] = "contract records";
        }
        else if (
            fields[name] is { } field
            && ((field.Entry as Scalar)?.Value ?? field.Cells?[0].Text) is ['p' or 'P', ..] word
            && Names.Same(word, "pro_rata")
        )
        {
            pattern = PremiumPatterns.ProRata(calendar, end);
            origins[name] = "even by day over the cover";
        }
        else
        {
            pattern = fields.Numbers(name);
        }

        if (pattern is null || inflation is null)
        {
            return pattern;
        }

        // Restating rescales, which would hide a pattern that does not add up.
        var check = new GroupCheck();
        check.Pattern(name, pattern);
        return !fields.Accepts(check.Refusals)
            ? null
            : fields.Try("inflation", () =>
                PremiumPatterns.Restate(
                    pattern,
                    years ?? [.. Enumerable.Range(1, pattern.Length).Select(p => calendar.Closing(p).Year)],
                    year =>
                        inflation.TryGetValue(year, out var rate)
                            ? rate
                            : throw new InputException(
                                fields["inflation"]!.Value.Where,
                                $"there is no rate for {year}",
                                "Give one for each year of the patterns"
                            )
                )
            );
    }

    private static List<Instalment>? Instalments(GroupFields records)
    {
        var instalments = new List<Instalment>();
        var earlier = records.Faults.Errors.Count;
        foreach (var row in records.Rows("contracts", InstalmentKeys).Select(set => records.Part("contracts", set)))
        {
            var isBooked = row.Has("unearned") || row.Has("unearned_at");
            if (
                !row.Require(
                    isBooked ? ["amount", "start", "end", "unearned", "unearned_at"] : ["amount", "start", "end"]
                ) || (row.Number("amount"), row.Date("start"), row.Date("end")) is not ({ } amount, { } start, { } end)
            )
            {
                continue;
            }

            var unearned = row.Number("unearned");
            var at = row.Date("unearned_at");
            if (end <= start || start.Year < 1900 || end.Year > 2499)
            {
                row.Refuse(
                    new(
                        "end",
                        $"is {end:O}, and start is {start:O}",
                        "State an end after the start, both from 1900 to 2499"
                    )
                );
            }
            else if (at < start || at >= end || unearned / amount is < 0 or > 1)
            {
                row.Refuse(
                    new(
                        "unearned",
                        "lies outside the instalment",
                        "State a part of its amount, at a date from its start to the day before its end"
                    )
                );
            }

            instalments.Add(new(amount, start, end, (unearned, at) is ({ } left, { } date) ? (left, date) : null));
        }

        if (records.Faults.Errors.Count == earlier && !(instalments.Sum(instalment => instalment.Amount) > 0))
        {
            records.Refuse(new("contracts", "holds no premium", "State the amount, start and end of each instalment"));
        }

        return records.Faults.Errors.Count == earlier ? instalments : null;
    }

    /// <summary>Rates by year, or the table that holds them.</summary>
    private Dictionary<int, double>? Inflation(GroupFields fields) =>
        fields["inflation"] is not { } field ? null : fields.Try("inflation", () =>
            {
                if (field.Entry is not null && inflations.TryGetValue(field.Entry, out var known))
                {
                    return known;
                }

                var faults = new FaultList();
                Dictionary<int, double> rates;
                if (field.Entry is Mapping)
                {
                    rates = [];
                }
                else
                {
                    rates = fields.File("inflation") is { } file
                        ? InflationRates.Read(file, fields.Options, faults)
                        : [];
                }

                foreach (var pair in (field.Entry as Mapping)?.Pairs ?? [])
                {
                    var text = (pair.Value as Scalar)?.Value ?? "";
                    if (
                        (new Scalar(pair.Key, pair.Where, faults).Year(), new Scalar(text, pair.Where, faults).Number())
                            is ({ } year, { } rate)
                        && !(InflationRates.IsPlausible(rate, text) && rates.TryAdd(year, rate))
                    )
                    {
                        faults.Error(
                            pair.Where,
                            $"{text} is not the one yearly rate of {year}",
                            InflationRates.Examples
                        );
                    }
                }

                faults.ThrowIfErrors();
                return field.Entry is null ? rates : inflations[field.Entry] = rates;
            });
}
