"""Codebreakers for boards of any size: generators that yield a question and are sent its answer."""
