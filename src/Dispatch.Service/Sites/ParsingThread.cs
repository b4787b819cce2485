namespace Dispatch.Service.Sites;

/// <summary>Parses a large file on a thread that ends afterwards.</summary>
/// <remarks>
/// The JSON parser leaves its buffers with the thread that has used them. On the thread pool, a few large maps would hold hundreds of
/// megabytes long after they were read.
/// </remarks>
internal static class ParsingThread
{
    public static Task<T> RunAsync<T>(Func<T> parse) => Task.Factory.StartNew(
        parse,
        CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);
}
