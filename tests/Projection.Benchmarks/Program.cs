using System.Runtime;
using Projection.Benchmarks;

// As the tool does for simulate.
if (args is ["Simulation"])
{
    Projection.Cli.Shell.YoungHeap.Ensure();
}

GCSettings.LatencyMode = GCLatencyMode.Batch;

// Runs the benchmarks whose names contain an argument, or all of them.
var benchmarks = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Where(type => args.Length == 0 || args.Any(name => type.Name.Contains(name, StringComparison.OrdinalIgnoreCase)))
    .OrderBy(type => type.Name, StringComparer.Ordinal);
foreach (var type in benchmarks)
{
    Console.WriteLine(type.Name);
    await foreach (var measurement in ((IBenchmark)Activator.CreateInstance(type)!).RunAsync())
    {
        Console.WriteLine($"  {measurement}");
    }
}
