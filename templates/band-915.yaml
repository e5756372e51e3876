# The smallest coupler that holds the 902 to 928 MHz band
band: 902-928 MHz
substrate: fr4-0.8
