using System;

namespace Mail
{
    public class Mailer
    {
        private enum Level { Low, High }

        /// <summary>Sends <c>Body</c>.</summary>
        /// <param name="parameters">The arguments.</param>
        /// <returns>What was sent.</returns>
        // ruleid: EXP0900
        public object Send(SendParameters parameters)
        {
            string to = parameters.To;
            int retries = parameters.Retries;
            if (to == null) throw new ArgumentNullException(nameof(to));
            if (--retries > 0) Send(new SendParameters(parameters.From, to, parameters.Subject, parameters.Body, retries));
            Log(new LogParameters(Level.Low, parameters.From, to, parameters.Subject, 1, 2));
            return new { subject = parameters.Subject, Length = parameters.Body.Length, isHtml = parameters.IsHtml };
        }

        // ruleid: EXP0900
        private static string Log(LogParameters parameters) => $"{parameters.Level}: {parameters.A}{parameters.B}{parameters.C}{parameters.D + parameters.E}";

        private sealed record LogParameters(
            Level Level,
            string A,
            string B,
            string C,
            int D,
            int E);
    }

    /// <summary>The arguments of <c>Send</c>.</summary>
    /// <param name="From">The sender.</param>
    /// <param name="To">The recipient.</param>
    public sealed record SendParameters(
        string From,
        string To,
        string Subject,
        string Body,
        int Retries = 3,
        bool IsHtml = false);

    public static class Texts
    {
        // ruleid: EXP0900
        public static string Frame(this string text, FrameParameters parameters)
        {
            return parameters.Left + text.PadLeft(parameters.Width * parameters.Height) + parameters.Right + parameters.IsBold;
        }
    }

    public sealed record FrameParameters(
        char Left,
        char Right,
        int Width,
        int Height,
        bool IsBold);
}
