using System.Diagnostics;

namespace Projection.Benchmarks;

internal static class Timing
{
    /// <summary>
    /// The median wall time in milliseconds, after unmeasured runs that let the runtime optimise the code.
    /// </summary>
    public static async Task<double> MedianAsync(Func<Task> action, int runs, int warmUps)
    {
        var times = new List<double>();
        for (var run = -warmUps; run < runs; run++)
        {
            var start = Stopwatch.GetTimestamp();
            await action();
            if (run >= 0)
            {
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return times.Order().ElementAt(runs / 2);
    }

    public static Task<double> MedianAsync(Action action, int runs, int warmUps) =>
        MedianAsync(
            () =>
            {
                action();
                return Task.CompletedTask;
            },
            runs,
            warmUps
        );
}
