using Projection.Actuarial.Plan;

namespace Projection.Modeling.Catalogues;

/// <summary>Which entered item takes the place of which driver.</summary>
internal static class EnteredItems
{
    private static readonly (Input Entered, Input[] Drivers)[] Replacements =
    [
        (
            Input.WrittenPremium,
            [Input.Lapse, Input.NewBusinessLapse, Input.NewBusinessGrowth, Input.SalesFactor, Input.TariffChange]
        ),
        (Input.Upr, [Input.UprRate]),
        (Input.AttritionalClaims, [Input.LossRatio]),
        (Input.LargeClaims, [Input.LargeLossRatio]),
        (Input.WeatherClaims, [Input.WeatherLossRatio]),
        (Input.HandlingExpense, [Input.HandlingRate]),
        (Input.HandlingReserve, [Input.HandlingReserveRate]),
        (Input.AdminExpense, [Input.AdminRate]),
        (Input.AcquisitionExpense, [Input.AcquisitionRate]),
        (Input.CoverYearExpense, [Input.CoverYearExpenseRate]),
        (Input.ProfitSharing, [Input.ProfitSharingRate]),
        (Input.Urr, [Input.UrrRate]),
        (Input.EqualisationReserve, [Input.EqualisationRate]),
        (Input.CommissionMax, [Input.CommissionRate]),
        (Input.Receivables, [Input.ReceivablesRate]),
        (Input.Payables, [Input.PayablesRate, Input.PayablesClaimsRate]),
        (Input.OtherAssets, [Input.OtherAssetsGrowth]),
        (Input.OtherLiabilities, [Input.OtherLiabilitiesRate]),
        (Input.FinancialResult, [Input.InvestmentYield]),
        (Input.EmployeeSharing, [Input.EmployeeSharingRate]),
        (Input.DividendDeclared, [Input.PayoutRate]),
    ];

    private static readonly Input?[] ByDriver = [.. Enum.GetValues<Input>().Select(Find)];

    /// <summary>
    /// The item that leaves a driver unused in the years for which it is entered. Null if there is none.
    /// </summary>
    public static Input? InPlaceOf(Input driver) => ByDriver[(int)driver];

    private static Input? Find(Input driver) =>
        Replacements
            .Where(replacement => replacement.Drivers.Contains(driver))
            .Select(replacement => (Input?)replacement.Entered)
            .FirstOrDefault();
}
