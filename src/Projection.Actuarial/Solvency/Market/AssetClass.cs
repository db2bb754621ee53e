namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// The kinds of investment that the standard formula treats differently. Debt comes first, then equity.
/// </summary>
internal enum AssetClass
{
    /// <summary>
    /// An EEA state or central bank in its own currency, or another issuer exempted by Article 180(2).
    /// </summary>
    GovernmentBond,

    /// <summary>An inflation-linked bond of such an issuer.</summary>
    IndexLinkedBond,

    /// <summary>Another state or central bank, in its own currency.</summary>
    OtherSovereignBond,

    /// <summary>
    /// A regional government or local authority of a member state that Regulation (EU) 2015/2011 does not list.
    /// </summary>
    RegionalGovernmentBond,

    /// <summary>Any other bond or loan.</summary>
    CorporateBond,
    CoveredBond,
    InfrastructureBond,
    InfrastructureCorporateBond,
    StsSeniorSecuritisation,
    StsNonSeniorSecuritisation,

    /// <summary>Senior, but not simple, transparent and standardised.</summary>
    SeniorSecuritisation,
    NonSeniorSecuritisation,
    Resecuritisation,

    /// <summary>A term deposit.</summary>
    Deposit,

    /// <summary>A residential mortgage loan that meets Article 191, and so belongs to the default module.</summary>
    Mortgage,
    EquityType1,
    EquityType2,
    InfrastructureEquity,
    InfrastructureCorporateEquity,
    LongTermEquityType1,
    LongTermEquityType2,
    StrategicEquityType1,
    StrategicEquityType2,
    Property,

    /// <summary>Cash at bank, which belongs to the default module.</summary>
    Cash,
}

internal static class AssetClasses
{
    public const int Count = (int)AssetClass.Cash + 1;

    public static bool IsDebt(this AssetClass kind) =>
        kind.IsSovereign() || kind.IsPrivateBond() || kind is AssetClass.Deposit or AssetClass.Mortgage;

    public static bool IsSovereign(this AssetClass kind) =>
        kind.IsExempt() || kind is AssetClass.OtherSovereignBond or AssetClass.RegionalGovernmentBond;

    /// <summary>A bond, loan or securitisation that no state owes.</summary>
    public static bool IsPrivateBond(this AssetClass kind) =>
        kind.IsSecuritisation()
        || kind
            is AssetClass.CorporateBond
                or AssetClass.CoveredBond
                or AssetClass.InfrastructureBond
                or AssetClass.InfrastructureCorporateBond;

    public static bool IsEquity(this AssetClass kind) =>
        kind
            is AssetClass.EquityType1
                or AssetClass.EquityType2
                or AssetClass.InfrastructureEquity
                or AssetClass.InfrastructureCorporateEquity
                or AssetClass.LongTermEquityType1
                or AssetClass.LongTermEquityType2
                or AssetClass.StrategicEquityType1
                or AssetClass.StrategicEquityType2;

    public static bool IsSecuritisation(this AssetClass kind) =>
        kind
            is AssetClass.StsSeniorSecuritisation
                or AssetClass.StsNonSeniorSecuritisation
                or AssetClass.SeniorSecuritisation
                or AssetClass.NonSeniorSecuritisation
                or AssetClass.Resecuritisation;

    public static bool IsExempt(this AssetClass kind) =>
        kind is AssetClass.GovernmentBond or AssetClass.IndexLinkedBond;

    public static bool BearsSpreadRisk(this AssetClass kind) =>
        kind.IsPrivateBond()
        || kind is AssetClass.OtherSovereignBond or AssetClass.RegionalGovernmentBond or AssetClass.Deposit;

    public static bool BearsDefaultRisk(this AssetClass kind) => kind is AssetClass.Cash or AssetClass.Mortgage;

    /// <summary>Whether the charges of this class depend on who the issuer is.</summary>
    public static bool BearsConcentrationRisk(this AssetClass kind) => !kind.IsExempt() && !kind.BearsDefaultRisk();
}
