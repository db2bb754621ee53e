namespace Projection.Actuarial.Forecasting;

/// <summary>
/// The augmented Kalman filter of de Jong (1991). It filters several columns with the same gains: one for each
/// diffuse state, one for each regressor, and last the series. The diffuse part is then a regression among their
/// innovations.
/// </summary>
internal sealed class KalmanFilter
{
    private readonly StateSpace system;
    private readonly int size;
    private readonly double[] scratch;

    public KalmanFilter(StateSpace system, int dataColumns)
    {
        this.system = system;
        size = system.Size;
        Width = system.Diffuse.Length + dataColumns;
        Means = new double[size * Width];
        Covariance = new double[size * size];
        Innovations = new double[Width];
        CovarianceWithSeries = new double[size];
        scratch = new double[size * Math.Max(size, Width)];
        for (var i = 0; i < size; i++)
        {
            Covariance[i * size + i] = system.InitialVariance(i);
        }

        for (var j = 0; j < system.Diffuse.Length; j++)
        {
            Means[system.Diffuse[j] * Width + j] = -1;
        }
    }

    public int Width { get; }

    /// <summary>a: a row for each state, a column for each filtered column.</summary>
    public double[] Means { get; }

    /// <summary>P, by rows.</summary>
    public double[] Covariance { get; }

    /// <summary>v = data − Z a.</summary>
    public double[] Innovations { get; }

    /// <summary>P Z'.</summary>
    public double[] CovarianceWithSeries { get; }

    /// <summary>F = Z P Z' + the irregular variance.</summary>
    public double InnovationVariance { get; private set; }

    /// <summary>Compares this period's regressors and series with their prediction.</summary>
    public void Compare(ReadOnlySpan<double> data)
    {
        Array.Clear(Innovations);
        Array.Clear(CovarianceWithSeries);
        data.CopyTo(Innovations.AsSpan(system.Diffuse.Length));
        InnovationVariance = system.IrregularVariance;
        foreach (var state in system.Observed)
        {
            AddMultiple(Innovations, -1, Means.AsSpan(state * Width, Width));
            AddMultiple(CovarianceWithSeries, 1, Covariance.AsSpan(state * size, size));
        }

        foreach (var state in system.Observed)
        {
            InnovationVariance += CovarianceWithSeries[state];
        }
    }

    /// <summary>Learns from the last comparison: a += P Z' v / F and P −= P Z' Z P / F.</summary>
    public void Update()
    {
        for (var i = 0; i < size; i++)
        {
            var gain = CovarianceWithSeries[i] / InnovationVariance;
            AddMultiple(Means.AsSpan(i * Width, Width), gain, Innovations);
            AddMultiple(Covariance.AsSpan(i * size, size), -gain, CovarianceWithSeries);
        }
    }

    /// <summary>Moves to the next period: a = T a and P = T P T' + the noise variances.</summary>
    public void Advance()
    {
        system.Advance(Means, scratch.AsSpan(0, Means.Length), Width);
        scratch.AsSpan(0, Means.Length).CopyTo(Means);
        system.Advance(Covariance, scratch.AsSpan(0, Covariance.Length), size);
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < i; j++)
            {
                (scratch[i * size + j], scratch[j * size + i]) = (scratch[j * size + i], scratch[i * size + j]);
            }
        }

        system.Advance(scratch, Covariance, size);
        for (var i = 0; i < size; i++)
        {
            Covariance[i * size + i] += system.NoiseVariance(i);
        }
    }

    private static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (var j = 0; j < target.Length; j++)
        {
            target[j] += factor * source[j];
        }
    }
}
