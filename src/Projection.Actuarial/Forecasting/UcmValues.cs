namespace Projection.Actuarial.Forecasting;

/// <summary>A value for each <see cref="UcmParameter"/>. Those of absent components are zero.</summary>
internal sealed class UcmValues
{
    private readonly double[] values;

    public UcmValues(IEnumerable<KeyValuePair<UcmParameter, double>> given)
    {
        values = new double[(int)UcmParameter.AutoregressionCoefficient + 1];
        foreach (var (parameter, value) in given)
        {
            values[(int)parameter] = value;
        }
    }

    private UcmValues(double[] values) => this.values = values;

    public double TotalVariance => values.Where((_, i) => UcmModel.IsVariance((UcmParameter)i)).Sum();

    public double this[UcmParameter parameter] => values[(int)parameter];

    public UcmValues With(UcmParameter parameter, double value) =>
        new([.. values.Select((old, i) => i == (int)parameter ? value : old)]);

    public UcmValues WithVariancesTimes(double factor) =>
        new([.. values.Select((value, i) => UcmModel.IsVariance((UcmParameter)i) ? value * factor : value)]);

    /// <summary>
    /// The share of a component's variance that each period's noise renews: 1 − ρ² for a damped cycle or AR(1) term,
    /// else 1.
    /// </summary>
    public double Renewal(UcmComponent component) =>
        component switch
        {
            UcmComponent.Cycle when this[UcmParameter.CycleDamping] < 1 => 1
                - Math.Pow(this[UcmParameter.CycleDamping], 2),
            UcmComponent.Autoregression => 1 - Math.Pow(this[UcmParameter.AutoregressionCoefficient], 2),
            _ => 1,
        };
}
