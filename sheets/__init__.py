from .task.reader import load_task
