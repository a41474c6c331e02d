/** How the tests and the benchmark start Chromium. */
export const launchOptions = {
  executablePath: process.env.FAGES_CHROMIUM || undefined,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
};
