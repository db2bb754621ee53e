namespace Projection.Benchmarks;

/// <summary>A group of measurements. Every class that implements this is found and run by its name.</summary>
internal interface IBenchmark
{
    IAsyncEnumerable<Measurement> RunAsync();
}

/// <summary>A measured figure beside the target that it is held to.</summary>
internal sealed record Measurement(string What, double Value, string Unit, string Target = "")
{
    public override string ToString() =>
        $"{What}: {Value:0.###} {Unit}" + (Target.Length > 0 ? $" (target: {Target})" : "");
}
